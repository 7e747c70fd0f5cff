/** A GLB as three.js draws it. */
import * as three from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

export async function drawGlb(base64, side) {
  const bytes = Uint8Array.from(atob(base64), (each) => each.charCodeAt(0));
  const { scene } = await new GLTFLoader().parseAsync(bytes.buffer, '');
  const sun = new three.DirectionalLight('white', 2.5);
  sun.position.set(2, 3, -1);
  scene.add(sun, new three.AmbientLight('white', 0.6));
  const camera = new three.PerspectiveCamera(35);
  camera.position.set(2.8, 1, -2);
  camera.lookAt(0, 0.1, 0.1);
  const renderer = new three.WebGLRenderer({ antialias: true });
  renderer.setSize(side, side);
  renderer.render(scene, camera);
  return renderer.domElement.toDataURL().split(',')[1];
}
