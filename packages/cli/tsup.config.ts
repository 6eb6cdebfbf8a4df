export { server as default } from '../../tsup.base';
