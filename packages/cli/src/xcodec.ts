#!/usr/bin/env node
import { loadCommand } from './loader/load';

const [command, setFlag] = loadCommand({ saves: true });
command.main(setFlag);
