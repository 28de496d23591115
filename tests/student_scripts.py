"""Scripts such as students write. Each draws one figure, after `OPENING`."""

OPENING = """import matplotlib.pyplot as plt
import numpy as np
t = np.linspace(0, 3, 40); x, y = 10 * t, 15 * t - 5 * t**2
X, Y = np.meshgrid(np.linspace(5, 85, 17), np.linspace(5, 30, 11))
R = Y**2 * np.sin(np.radians(2 * X)) / 9.81
"""

SCRIPTS = {
    "colours from plt.cm": "for n in range(8): plt.plot(x, y * n, color=plt.cm.plasma(n / 8), lw=3)",
    "quiver": "plt.quiver(x[::4], y[::4], 10 + 0 * t[::4], 15 - 10 * t[::4], color='red')",
    "patches": """from matplotlib.patches import Circle, Rectangle
ax = plt.gca(); ax.plot(x, y); ax.set_aspect('equal')
ax.add_patch(Rectangle((20, 0), 3, 6, hatch='//', fc='tan')); ax.add_patch(Circle((5, 5), 2))""",
    "a fraction": r"plt.plot(x, y); plt.text(6, 3, r'$R = \frac{2v^2}{g}\sin\theta$', size=30)",
    "a limit on one side": "plt.plot(x, y + 20); plt.ylim(bottom=0)",
    "the paper's legend": "plt.plot(x, y, label='$R=R^*$'); plt.legend(fontsize=30, loc='lower center')",
    "mathtext": r"plt.text(0, 0, r'$\sqrt{\int_0^T \vec{v}} \sum \mathcal{L}\mathbb{R}\bf a$', size=36)",
    "computer modern": r"""plt.rcParams['mathtext.fontset'] = 'cm'
plt.text(0, .4, r'$\left(\frac{v_0^2}{g}\right) \alpha \in \mathrm{R}$', size=48)""",
    "spanish": "plt.text(0, .3, '¿Ángulo? ¡Año!\\ncigüeña 45° m/s²', size=36, weight='bold', style='italic')",
    "serif and monospace": """plt.text(0, .7, 'Vértice AV θ', family='serif', size=40, weight='bold')
plt.text(0, .2, 'x = 10 → Δ', family='monospace', size=40)""",
    "subplots": """fig, axes = plt.subplots(2, 2, sharex=True, layout='constrained'); fig.suptitle('All')
for ax, z in zip(axes.flat, (x, y, -y, x * y)): ax.plot(t, z)""",
    "a mosaic": "axes = plt.figure().subplot_mosaic('AA;BC'); axes['A'].step(x, y); axes['C'].stem(t, y)",
    "twin axes": "ax = plt.gca(); ax.plot(t, y); ax.twinx().plot(t, x, 'r--'); plt.tight_layout()",
    "an inset": """from mpl_toolkits.axes_grid1.inset_locator import inset_axes
plt.plot(x, y); inset_axes(plt.gca(), '40%', '40%', loc='lower center').fill_between(x, y)""",
    "a surface": """from mpl_toolkits.mplot3d import Axes3D
plt.figure().add_subplot(projection='3d').plot_surface(X, Y, R, cmap='viridis')""",
    "a path in 3D": "ax = plt.axes(projection='3d'); ax.plot(x, t**2, y); ax.scatter(x, 0 * t, y, c=t)",
    "polar": "a = np.linspace(0, np.pi, 60); plt.polar(a, abs(np.sin(2 * a))); plt.fill(a, np.sin(a), 'y')",
    "ggplot": "plt.style.use('ggplot'); plt.bar(['golf', 'tenis'], [5, 3])",
    "a dark style": "plt.style.use('dark_background'); plt.plot(x, y, 'o-')",
    "xkcd": "with plt.xkcd(): plt.plot(x, y / 2, x, -y)",
    "dates": """import datetime, matplotlib.dates as dates
days = [datetime.date(2026, 1, 1) + datetime.timedelta(9 * n) for n in range(40)]
plt.plot(days, x)
plt.gca().xaxis.set_major_formatter(dates.DateFormatter('%b')); plt.gcf().autofmt_xdate()""",
    "filled contours": "plt.contourf(X, Y, R); plt.colorbar(); plt.clabel(plt.contour(X, Y, R, colors='k'))",
    "an image": "plt.imshow(R, origin='lower', cmap='jet', interpolation='bicubic'); plt.colorbar()",
    "triangles": "plt.tricontourf(X.ravel(), Y.ravel(), R.ravel(), cmap='Blues')",
    "a histogram": "plt.hist(np.random.default_rng(3).normal(40, 2, 500), bins=20, edgecolor='k')",
    "a fit": """plt.errorbar(t[::4], y[::4], 1, fmt='s', capsize=4)
plt.plot(t, np.polyval(np.polyfit(t, y, 1), t)); plt.grid(ls=':')""",
    "logarithms": "plt.loglog(t[1:], x[1:] ** 3); plt.grid(True, which='both')",
    "an arrow": "plt.plot(y, x); plt.annotate('top', (11, 15), (2, 10), size=20, arrowprops={'width': 5})",
    "a pie and boxes": "_, (a, b) = plt.subplots(1, 2); a.pie([1, 2, 3]); b.boxplot([x, y]); b.violinplot(y)",
    "streamlines": "plt.streamplot(X, Y, 1 + 0 * X, np.cos(X / 20), density=0.6)",
    "an animation": """from matplotlib.animation import FuncAnimation
fig, ax = plt.subplots(); ax.plot(x, -y); (ball,) = ax.plot([], [], 'o', ms=30)
def move(n): ball.set_data([x[8 * n]], [-y[8 * n]]); return (ball,)
movie = FuncAnimation(fig, move, frames=4, interval=80, blit=True)""",
    "saved files": """plt.fill_between(x, y); plt.title('Parábola $v_0$')
for kind in ('png', 'svg', 'pdf', 'jpg', 'eps'): plt.savefig('a.' + kind)""",
}
