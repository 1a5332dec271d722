// Invented texts. Their results are made up and must not be cited.

export type DemoAbstract = { title: string; topic: string; body: string };

const tex = String.raw;
export const TOPICS = ["Facility location", "Routing", "Network design", "Scheduling"] as const;
const [LOCATION, ROUTING, DESIGN, SCHEDULING] = TOPICS;

export const ABSTRACTS: DemoAbstract[] = [
  {
    title: tex`Lighthouses on a moving coast: a robust $p$-median problem`,
    topic: LOCATION,
    body: tex`We place $p$ beacons along a shore whose outline is known only up to erosion. Each demand point $i \in I$ may drift within a disc of radius $r_i$, and the beacons must serve it well wherever it ends up.

## The model

With $y_j = 1$ if site $j$ is opened, and $x_{ij}$ the share of $i$ that it serves, we solve

\begin{align}
\min \quad & \sum_{i \in I} \sum_{j \in J} w_i (d_{ij} + r_i)\, x_{ij} \label{cost} \\
\text{s.t.} \quad & \sum_{j \in J} y_j = p, \\
& 0 \le x_{ij} \le y_j \qquad \forall i \in I,\ j \in J.
\end{align}

The objective \eqref{cost} is tight whenever the discs are disjoint.

## Results

Table: Mean gap and running time on invented coasts.

| Sites | Gap (%) | Time (s) |
|---|---|---|
| 50 | 0.00 | 0.4 |
| 200 | 0.12 | 6.1 |
| 800 | 0.57 | 93.0 |`,
  },
  {
    title: "Ferry routes that wait for the tide",
    topic: ROUTING,
    body: tex`Some harbours can be entered only at high water. We route a fleet of ferries through periodic time windows $[a_i + kT,\ b_i + kT]$, $k \in \mathbb{Z}$, by branch-and-price.

The pricing problem is a shortest path with the waiting time

$$w_i(t) = \begin{cases} 0 & \text{if } (t - a_i) \bmod T \le b_i - a_i, \\ (a_i - t) \bmod T & \text{otherwise.} \end{cases}$$

A dominance rule that respects the period removes most labels, and fleets of twelve ferries are routed optimally within minutes.`,
  },
  {
    title: "Footbridges that survive two floods",
    topic: DESIGN,
    body: tex`A river town wants every district to stay connected after any two bridges fail. We seek the cheapest edge set with $x(\delta(S)) \ge 3$ for every cut $\emptyset \ne S \subsetneq V$.

On planar towns the cut relaxation is within a factor $\tfrac{4}{3}$ of the optimum in all our instances. We describe a family of facets that closes the gap, and a separation routine that runs in $O(n^2 \log n)$ time.`,
  },
  {
    title: "Sharing one telescope among impatient astronomers",
    topic: SCHEDULING,
    body: tex`Each observation $j$ has a length $p_j$, a window in which its star is visible, and a value that decays as $v_j e^{-\lambda t}$. We schedule one telescope so as to maximise

$$\sum_{j=1}^{n} v_j \, e^{-\lambda C_j}.$$

Without windows an index rule is optimal. With them the problem is *NP*-hard, and we give a dynamic programme that is exact for nights of up to 300 requests.`,
  },
  {
    title: "Where to put the beehives: covering with diminishing returns",
    topic: LOCATION,
    body: tex`An orchard visited by several hives gains less from each further one. The coverage $f(S) = \sum_i \bigl(1 - \prod_{j \in S} (1 - q_{ij})\bigr)$ is submodular, so a greedy choice of facility locations achieves $1 - 1/e$ of the optimum.

\begin{lemma}\label{gain}
A hive adds no more to a set $S$ than to any subset of $S$.
\end{lemma}

\cref{gain} gives valid cuts.\footnote{Bees are taken to fly at most \SI{3}{\kilo\metre}.} We add them to a branch-and-cut method, and find optimal locations for valleys with 5,000 orchards.`,
  },
  {
    title: "Snow ploughs and the windy postman",
    topic: ROUTING,
    body: tex`Ploughing uphill costs more than ploughing downhill, so $c_{uv} \ne c_{vu}$. We route $K$ vehicles over all streets of a mountain village and minimise the longest route.

Our heuristic has three steps:

1. orient the streets by a minimum-cost flow;
2. split an Euler tour into $K$ routes;
3. improve them by exchanging cycles.

Its routes are on average 1.8% above a lower bound.`,
  },
  {
    title: tex`Hub networks with $\alpha$-discounted canals`,
    topic: DESIGN,
    body: tex`Barges between hubs carry freight at a discount $\alpha \in (0, 1)$, but a canal has to be dug first. We design the hub network and its canals together, by Benders decomposition.

The subproblem splits by commodity, and its dual has the closed form

$$\pi_k = \min_{(h, l) \in A} \left\{ c_{o(k)h} + \alpha\, c_{hl} + c_{l\,d(k)} \right\},$$

which makes strong cuts cheap to find.`,
  },
  {
    title: "A fair rota for mountain rescue",
    topic: SCHEDULING,
    body: tex`Volunteers accept hard shifts if they can see that the schedule is fair. We minimise the sorted vector of burdens $(b_{(1)}, \dots, b_{(n)})$ lexicographically, subject to rest rules.

A sequence of at most $n$ integer programmes finds the fairest schedule, and a yearly rota for forty volunteers takes under a minute.`,
  },
  {
    title: "Obnoxious bell towers in the plane",
    topic: LOCATION,
    body: tex`Everyone wants to hear the bells and nobody wants to live beside them. We locate a facility $x \in \mathbb{R}^2$ so as to minimise

$$F(x) = \sum_{i=1}^{m} \left( \lVert x - a_i \rVert + \frac{\beta}{\lVert x - a_i \rVert^2} \right).$$

Writing $F$ as a difference of convex functions gives bounds for a geometric branch-and-bound that locates the global optimum.`,
  },
  {
    title: "Delivering soup before it cools",
    topic: ROUTING,
    body: tex`The temperature of a delivery follows $\dot\theta = -\kappa(\theta - \theta_0)$, and drops further whenever the box is opened. We route cargo bicycles so that every customer is served above 60 degrees.

The constraint depends on the whole route, yet fits into column generation as a single resource. Optimal routes visit distant customers earlier than shortest ones do.`,
  },
  {
    title: "Spanning trees for a village heating network",
    topic: DESIGN,
    body: tex`Pipes lose heat along their length, so the cost of an edge depends on the flow it carries. We design a tree network under the concave cost $\sum_e \ell_e \sqrt{f_e}$.

A piecewise linear model with $\lceil \log_2 k \rceil$ binary variables per edge solves villages of 120 houses, and saves 9% against the minimum spanning tree.`,
  },
  {
    title: "Firing a kiln: batch scheduling with incompatible glazes",
    topic: SCHEDULING,
    body: tex`A kiln fires a batch of pots at once, but some glazes spoil each other. Given a conflict graph $G = (V, E)$, we schedule batches to minimise the makespan $C_{\max}$.

For interval graphs we give a $\frac{3}{2}$-approximation. For general graphs, a set-partitioning model schedules a week of work to optimality.`,
  },
];

export const REVIEW_TEXTS = [
  "A clear model and a convincing experiment. Please say how the instances were generated.",
  "The idea is attractive, but the abstract does not compare it with the obvious greedy method.",
  tex`Well written. Does the bound still hold as $n \to \infty$?`,
  "A good fit for the workshop. The notation could be lighter.",
];
