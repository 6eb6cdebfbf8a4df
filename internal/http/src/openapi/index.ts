// An entry of its own, so that an adapter's main entry never loads this code by way of `@remold/http`.
export { Components } from './components';
export { formEncoding, mergeForm, type ObjectSchema } from './multipart';
export { parameterOf, parametersOf, type Parameter } from './parameters';
export { queryStyle } from './query-style';
export { describeResponse } from './responses';
export {
  describe,
  describeOne,
  inline,
  mapSubschemas,
  mapValues,
  propertiesOf,
  redirectRefs,
  renameDefinitions,
  shapeOf,
  type Described,
  type OpenApiVersion,
  type Property,
  type Schema,
} from './schemas';
export { asSelectable, selectionParameters } from './selection';
export { withoutNull } from './without-null';
