/** Finds the task of each file `<name>.task.ts`, for a thread that is asked to help with one. */
import type { Task, TaskLoader } from '$lib/core/tasks';
import './field-kinds';

const loaders = import.meta.glob<Task>('../**/*.task.ts', { import: 'default' });

export const loadTask: TaskLoader = (name) => {
  const path = Object.keys(loaders).find((each) => each.endsWith(`/${name}.task.ts`));
  if (!path) throw new Error(`There is no file ${name}.task.ts.`);
  return loaders[path]();
};
