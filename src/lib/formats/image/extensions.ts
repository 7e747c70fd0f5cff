export const IMAGE_EXTENSIONS = ['png', 'jpg', 'jpeg', 'pgm', 'pbm', 'ppm'] as const;
