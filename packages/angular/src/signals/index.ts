export { validateMapper } from './validate-mapper';
