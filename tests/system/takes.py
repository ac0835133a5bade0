"""Recordings as arrays, and the ways in which a wearer or a sensor can differ from the day of teaching."""
import csv
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.transform import Rotation

AXES = ["ax", "ay", "az", "gx", "gy", "gz"]


@dataclass
class Take:
    t: np.ndarray
    values: np.ndarray
    labels: np.ndarray

    @staticmethod
    def read(path):
        rows = list(csv.DictReader(path.open()))
        return Take(np.array([float(row["t"]) for row in rows]),
                    np.array([[float(row[axis]) for axis in AXES] for row in rows]),
                    np.array([row.get("label", "") for row in rows], dtype=object))

    def write(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        lines = [",".join(["t", *AXES[:self.values.shape[1]], "label"])]
        lines += [",".join([f"{t:.5f}", *(f"{value:.5f}" for value in row), label])
                  for t, row, label in zip(self.t, self.values, self.labels)]
        path.write_text("\n".join(lines) + "\n")
        return path

    def rows(self, chosen):
        return Take(self.t[chosen], self.values[chosen], self.labels[chosen])

    def runs(self):
        edges = [0, *(np.flatnonzero(self.labels[1:] != self.labels[:-1]) + 1), len(self.t)]
        return [slice(a, b) for a, b in zip(edges, edges[1:]) if self.labels[a]]

    def labelled(self, label):
        return replace(self, labels=np.array([label if old else "" for old in self.labels], dtype=object))


def joined(takes, rate):
    values = np.concatenate([take.values for take in takes])
    return Take(np.arange(len(values)) / rate, values, np.concatenate([take.labels for take in takes]))


def unchanged(take, _):
    return take


def scaled(factor):
    return lambda take, _: replace(take, values=take.values * factor)


def paced(pace, physical):
    """With `physical`, the same path is travelled, so rotation grows with the pace and acceleration with its square."""
    gains = np.array([pace ** 2] * 3 + [pace] * 3) if physical else 1
    return lambda take, _: replace(take, t=take.t / pace, values=take.values * gains)


def turned(take, random):
    axis = random.normal(size=3)
    turn = Rotation.from_rotvec(np.radians(20) * axis / np.linalg.norm(axis))
    return replace(take, values=np.hstack([turn.apply(take.values[:, :3]), turn.apply(take.values[:, 3:])]))


def trembling(hertz):
    """1.5 m/s² and 0.6 rad/s on every axis, wandering in strength and phase."""
    def change(take, random):
        phase = 2 * np.pi * hertz * take.t + 1.5 * np.sin(2 * take.t)
        wave = np.sin(phase[:, None] + random.uniform(0, 7, 6)) * (1 + 0.2 * np.sin(1.3 * take.t))[:, None]
        return replace(take, values=take.values + wave * np.array([1.5] * 3 + [0.6] * 3))
    return change


def at_rate(rate):
    def change(take, _):
        t = np.arange(take.t[0], take.t[-1], 1 / rate)
        values = np.column_stack([np.interp(t, take.t, column) for column in take.values.T])
        return Take(t, values, take.labels[np.searchsorted(take.t, t - 1e-9)])
    return change


def with_gravity(take, _):
    return replace(take, values=take.values + [2, -3, 9.1, 0, 0, 0])


def without_gyroscope(take, _):
    return replace(take, values=take.values[:, :3])


def jittered(take, random):
    return replace(take, t=take.t + random.uniform(-0.02, 0.02, len(take.t)))


def in_bursts(take, _):
    """Stamped on arrival, four at a time."""
    return replace(take, t=take.t[np.minimum(np.arange(len(take.t)) // 4 * 4 + 3, len(take.t) - 1)])


def with_gaps(take, random):
    return take.rows(np.repeat(random.random(len(take.t)) > 0.06, 2)[:len(take.t)])


def with_clock_set_back(take, _):
    return replace(take, t=take.t - 0.15 * (take.t // 2.7))
