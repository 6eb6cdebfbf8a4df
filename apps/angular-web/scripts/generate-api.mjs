// Writes a client from each sample server's OpenAPI document. Arguments, such as `--check`, go to
// `remold generate`. Run it through npm, which puts `remold` on the path.
import { spawnSync } from 'node:child_process';

const clients = {
  '../nest-api': 'src/app/api/directory.ts',
  '../express-gateway': 'src/app/api/gateway.ts',
};

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: 'inherit' }).status === 0;

for (const [server, file] of Object.entries(clients)) {
  const options = ['--client', 'angular', '-o', file, ...process.argv.slice(2)];
  const isDone =
    succeeds('npm', 'run', '--silent', 'openapi', '--prefix', server) &&
    succeeds('remold', 'generate', `${server}/tmp/openapi.json`, ...options);
  if (!isDone) process.exitCode = 1;
}
