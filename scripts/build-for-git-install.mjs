// npm runs `prepare` before it packs a git dependency, but also after every install in a clone.
// Only the first needs a build, and there npm is working for another project.
import { execSync } from 'node:child_process';
import { relative } from 'node:path';

const project = process.env.npm_config_local_prefix;

if (project === undefined || relative(project, process.cwd()) !== '') {
  execSync('nx run-many -t build -p "@remold/*" --output-style=static', { stdio: 'inherit' });
}
