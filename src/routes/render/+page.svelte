<!-- The page that `fieldwork render` drives. It shows nothing. -->
<script lang="ts">
  import { headless } from '$lib/headless/render-graph';

  window.fieldwork = headless;
</script>
