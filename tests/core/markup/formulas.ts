/** A wide sample of what KaTeX reads. */
export const FORMULAS = String.raw`
\begin{cases} a & \text{if } b > 0, \\ -c & \text{otherwise.} \end{cases}
\max_{x \in X} \sum_{\substack{i \in I \\ i \ne j}} \int_0^1 f(t)\,dt + \operatorname*{arg\,max}_y \log x + \liminf_{n \to \infty} a_n
\left\{ \frac{a}{b} \middle| b \right. \big( \Big[ \bigg\{ \binom{a}{b} \tfrac12 \sqrt[3]{x} \sqrt{y} x' f''_1 \left\lVert \frac{x}{2} \right\rVert
\hat{x} \widehat{xy} \bar{D}_j \underline{D}_j \overline{AB} \vec{v} \tilde\alpha \dot x \ddot y \overbrace{a+b}^{n} \underbrace{c+d}_{m} \xrightarrow[a]{bbbb} \overset{!}{=}
\mathbb{R}^n \mathcal{AB} \mathbf{x1} \boldsymbol{\alpha} \mathrm{d}x \mathfrak{g} \mathsf{T} \mathtt{x} \textbf{a b} \text{ é \textit{x} } \Phi \ell \varepsilon \epsilon \phi \varphi 1.5
a \not= b \notin C \mid d, |S|, \|x\|, \lvert y \rvert, a/b, n!, a \bmod b \pmod{3}, f\colon X \to Y, x := -1, (a, b], \lfloor x \rfloor, \langle u, v \rangle
{\color{red} x} \boxed{a+b} \cancel{b} \phantom{a} \mathrel{R} y \mathop{X}_a \coloneqq 1, \dots, n \cdots \iff \emptyset \forall \exists \infty \nabla \partial
\left[ \begin{array}{l|cr} a & b & c \\ \hline dd & ee & ff \end{array} \right] \begin{pmatrix} 1 & 0 \\ 0 & \frac{1}{2} \end{pmatrix} \begin{vmatrix} a & b \\ c & d \end{vmatrix}
\begin{aligned} a &= b + c \\ &\le \sum_{i=1}^n d_i \end{aligned} \qquad {}^{14}_{6}C \quad \bigcup_{i} A_i \prod_{k=1}^{n} \oint \# \$ \% \& \_ \backslash @ ; " \mathbbm{1}
`
  .trim()
  .split("\n");
