"""Generated video of a fingertip before a cluttered, noisy background, in YUV4MPEG."""
import os
import threading
import time

import numpy as np
from scipy.ndimage import gaussian_filter

WIDTH, HEIGHT, RATE = 320, 240, 15
HEADER = f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F{RATE}:1 Ip A1:1 C444\n".encode()
TO_YUV = np.array([[0.257, 0.504, 0.098], [-0.148, -0.291, 0.439], [0.439, -0.368, -0.071]], dtype=np.float32)


class Scene:
    def __init__(self, skin=(215, 160, 130)):
        self.random = np.random.default_rng(1)
        self.skin = np.array(skin)
        self.wall = np.float32([105, 120, 135] + 250 * gaussian_filter(self.random.normal(size=(HEIGHT, WIDTH, 3)),
                                                                       (7, 7, 0.6)))
        self.noise = np.float32(self.random.normal(0, 3, (8, HEIGHT, WIDTH, 3)))
        self.y, self.x = np.mgrid[:HEIGHT, :WIDTH]

    def frame(self, tip, light=1):
        """`tip` is in shares of the picture as the user sees it, in a mirror; None if the hand is away."""
        picture = self.wall.copy()
        if tip is not None:
            dx, dy = self.x - (1 - tip[0]) * WIDTH, self.y - tip[1] * HEIGHT
            finger = np.hypot(dx, np.minimum(dy, 0)) < 13
            picture[finger] = self.skin * (1 - (dx[finger] / 22) ** 2)[:, None]
            picture[np.hypot(dx / 7, (dy + 1) / 9) < 1] = [235, 190, 185]
        yuv = (picture * light + self.noise[self.random.integers(8)]) @ TO_YUV.T + [16, 128, 128]
        return b"FRAME\n" + np.clip(yuv, 0, 255).astype(np.uint8).transpose(2, 0, 1).tobytes()


class Camera:
    """A pipe that gives the video as it is made, so that a test can move the finger."""

    def __init__(self, rig):
        self.path = rig.folder / "camera.y4m"
        os.mkfifo(self.path)
        self.tip = None
        self.filming = True
        threading.Thread(target=self.film, daemon=True).start()

    def film(self):
        scene = Scene()
        try:
            with open(self.path, "wb", buffering=0) as pipe:
                pipe.write(HEADER)
                while self.filming:
                    pipe.write(scene.frame(self.tip))
                    time.sleep(1 / RATE)
        except BrokenPipeError:
            pass

    def close(self):
        self.filming = False
