export { published as default } from '../../tsup.base';
