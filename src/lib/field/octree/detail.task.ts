import { defineTask } from '$lib/core/tasks';
import { createDetailTest } from './detail';

export default defineTask('detail', createDetailTest);
