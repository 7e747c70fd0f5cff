<!-- The mesh that the file holds, whole and from any side. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { boxCenter, boxSize, length } from '$lib/core/geometry';
  import { meshBounds, type Mesh } from '$lib/mesh/mesh';
  import { cameraFrame, DEFAULT_CAMERA, orbit, type Camera } from '$lib/scene/camera';
  import { EMPTY_SCENE } from '$lib/scene/scene';
  import Preview from './Preview.svelte';

  /** It is first seen from the side that `from` looks from. */
  const { mesh, from }: { mesh: Mesh | undefined; from: Camera } = $props();

  const MARGIN = 1.1;

  let camera = $state.raw(untrack(() => ({ ...DEFAULT_CAMERA, yaw: from.yaw, pitch: from.pitch })));

  const scene = $derived(mesh && { ...EMPTY_SCENE, meshes: [mesh] });
  const box = $derived(mesh && meshBounds(mesh));

  /** It frames the ball round the mesh, so that turning does not zoom. */
  function viewFor(aspect: number) {
    if (!scene || !box) return undefined;
    const distance =
      (MARGIN * length(boxSize(box))) / 2 / cameraFrame(camera).spread / Math.min(aspect, 1);
    return { scene, camera: { ...camera, target: boxCenter(box), distance } };
  }
</script>

<Preview {viewFor} onturn={(yaw, pitch) => (camera = orbit(camera, yaw, pitch))} />
