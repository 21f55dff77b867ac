// Fails unless every library in a published folder belongs to a package whose licence is in the folder too.
import console from 'node:console';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import process from 'node:process';

const folder = process.argv[2];
const LIBRARY = /\.(dll|so|dylib|wasm)$/;
const GRANT = /Permission is hereby granted|Redistribution and use|Apache License/;

// The runtime's own list of dependencies says which package each file came from.
function packagesByFile() {
  const dependencies = JSON.parse(readFileSync(join(folder, 'Overton.Cli.deps.json'), 'utf8'));
  const packages = new Map();
  for (const [library, assets] of Object.entries(dependencies.targets[dependencies.runtimeTarget.name])) {
    const isOurs = dependencies.libraries[library].type === 'project';
    const name = isOurs ? 'Overton' : library.split('/')[0].replace(/^runtimepack\./, '');
    for (const file of Object.keys({ ...assets.runtime, ...assets.native })) {
      packages.set(basename(file), name);
    }
    for (const file of Object.keys(assets.runtimeTargets ?? {})) {
      packages.set(file, name);
    }
  }
  return packages;
}

function hasLicence(name) {
  const notices = join(folder, 'licences', name);
  const files = existsSync(notices) ? readdirSync(notices) : [];
  return files.some((file) => /^(licen[cs]e|copying)/i.test(file) && GRANT.test(readFileSync(join(notices, file))));
}

const packages = packagesByFile();
const libraries = readdirSync(folder, { recursive: true }).filter((file) => LIBRARY.test(file));
const problems = new Set();
for (const library of libraries) {
  const name = packages.get(library);
  if (name === undefined) {
    problems.add(`${library} belongs to no known package.`);
  } else if (!hasLicence(name)) {
    problems.add(`${name} is shipped without its licence.`);
  }
}
if (!existsSync(join(folder, 'LiberationSans-LICENSE.txt'))) {
  problems.add('The font is shipped without its licence.');
}

if (problems.size > 0) {
  console.error([...problems].join('\n'));
  process.exit(1);
}
console.log(`All ${libraries.length} libraries in ${folder} have their licence.`);
