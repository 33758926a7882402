"""Cactus plots as SVG."""
import math
from html import escape

COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#666666"]
LEFT, RIGHT, TOP, BOTTOM = 70, 700, 40, 380


def write_cactus(path, title, series):
    """`series` maps each name to the seconds of the instances that it finished."""
    times = [max(seconds, 0.001) for finished in series.values() for seconds in finished] or [1]
    low, high = math.floor(math.log10(min(times))), math.floor(math.log10(max(times))) + 1
    most = max([len(finished) for finished in series.values()] + [1])

    def x(count):
        return round(LEFT + (RIGHT - LEFT) * count / most, 1)

    def y(seconds):
        return round(BOTTOM - (BOTTOM - TOP) * (math.log10(max(seconds, 0.001)) - low) / (high - low), 1)

    def text(at_x, at_y, words, more='text-anchor="middle"'):
        return f'<text x="{at_x}" y="{at_y}" {more}>{escape(str(words))}</text>'

    parts = ['<rect width="730" height="430" fill="white"/>', text(385, 22, title), text(385, 420, "instances finished")]
    for power in range(low, high + 1):
        parts.append(f'<path d="M{LEFT} {y(10**power)}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, y(10**power) + 4, f"{10**power:g} s", 'text-anchor="end"'))
    parts += [text(x(count), BOTTOM + 18, count) for count in range(0, most + 1, 5 * (most // 40 + 1))]
    for i, (name, finished) in enumerate(series.items()):
        colour = COLOURS[i % len(COLOURS)]
        points = " ".join(f"{x(count)},{y(seconds)}" for count, seconds in enumerate(sorted(finished), 1))
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(text(LEFT + 12, TOP + 18 * (i + 1), f"{name} ({len(finished)})", f'fill="{colour}"'))
    path.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="730" height="430" font-family="sans-serif" '
                    'font-size="13">\n' + "\n".join(parts) + "\n</svg>\n")
