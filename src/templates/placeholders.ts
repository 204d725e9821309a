// The key types that the templates are written against. The generator puts real ones in their place.
export type Key = string;
export type KeyArray = string[];
