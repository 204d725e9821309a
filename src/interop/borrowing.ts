export { trackConstructorReads as lendThroughConstructor } from "./lodash.js";
