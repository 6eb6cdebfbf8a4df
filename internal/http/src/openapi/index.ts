// An entry of its own, so that an adapter's main entry never loads the JSON Schema code through it.
export { mergeForm, type ObjectSchema } from './multipart';
export { queryStyle } from './query-style';
export {
  describe,
  describeOne,
  inline,
  propertiesOf,
  renameDefinitions,
  shapeOf,
  type Described,
  type Property,
  type Schema,
} from './schemas';
export { asSelectable, selectionParameters } from './selection';
