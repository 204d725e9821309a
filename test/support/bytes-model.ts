// Built-ins that compare byte keys by their contents, as models for the Bytes classes.

const firstSeen = new Map();

function intern(bytes) {
  const text = Buffer.from(bytes).toString("latin1");
  if (!firstSeen.has(text)) firstSeen.set(text, bytes);
  return firstSeen.get(text);
}

function byContents(Builtin, methods) {
  const Model = class extends Builtin {};
  for (const method of methods) {
    Model.prototype[method] = function (key, value) {
      return Builtin.prototype[method].call(this, intern(key), value);
    };
  }
  return Model;
}

export const BytesKeyedMap = byContents(Map, ["has", "get", "set", "delete"]);
export const BytesKeyedSet = byContents(Set, ["has", "add", "delete"]);
