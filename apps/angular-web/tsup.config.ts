import { server } from '../../tsup.base';

export default { ...server, entry: ['src/server/main.ts'] };
