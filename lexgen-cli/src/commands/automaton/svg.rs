//! An automaton as SVG. The crate `dagre` lays it out in layers, from left to right.
//!
//! The picture has no style sheet, and its parts have classes and `data-` attributes, so that the
//! playground can restyle it and mark a walk in it.

use super::formats::drawn;
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, GraphLabel, LayoutOptions, NodeLabel, Point, RankDir};
use lexgen_core::internal::diagnostic::Diagnostic;
use std::collections::BTreeMap;
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// The time to lay a picture out grows faster than the square of its size.
const MOST_STATES: usize = 150;
const MOST_EDGES: usize = 300;

// In pixels. A character of a monospaced font is about 0.6 of the font's size wide.
const FONT_SIZE: f64 = 12.0;
const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 14.0;
const RADIUS: f64 = 17.0;
const LOOP_HEIGHT: f64 = 22.0;
const MARGIN: f64 = 10.0;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Drawing {
    pub nodes: Vec<Node>,
    /// The label of each edge, by the ids of its source and its target.
    edges: BTreeMap<(usize, usize), String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Node {
    pub id: usize,
    /// Present if the state accepts: the lines below its circle.
    pub caption: Option<String>,
    /// The conditions that start here, one on a line.
    pub entry: Option<String>,
    /// Some of its edges are not in the drawing.
    pub is_cut: bool,
}

impl Drawing {
    pub fn add_edge(&mut self, source: usize, target: usize, label: &str) {
        let known = self.edges.entry((source, target)).or_default();
        *known =
            drawn(Some(&if known.is_empty() { label.into() } else { format!("{known}, {label}") }));
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// It fails only by being too large.
    pub fn svg(&self) -> Result<String, Diagnostic> {
        let (states, edges) = (self.nodes.len(), self.edges.len());
        if states > MOST_STATES || edges > MOST_EDGES {
            return Err(Diagnostic::error(format!(
                "this automaton of {states} states and {edges} edges is too large to draw"
            ))
            .note(format!("the limit is {MOST_STATES} states and {MOST_EDGES} edges"))
            .help("choose one condition with `--start`, or give `--format dot` to Graphviz"));
        }
        let layout = self.lay_out();
        let size = layout.graph_label::<GraphLabel>().filter(|_| states > 0);
        let (width, height) = size.map_or((MARGIN, MARGIN), |it| (it.width, it.height));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"monospace\" \
             font-size=\"{FONT_SIZE}\" text-anchor=\"middle\" fill=\"currentColor\" color=\"black\">\n\
             <rect class=\"paper\" width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
        let centre = |name: &str| {
            let node = layout.node(name);
            node.and_then(|it| Some(Point::new(it.x?, it.y?))).unwrap_or(Point::new(0.0, 0.0))
        };
        for (&(source, target), label) in &self.edges {
            let (from, to) = (source.to_string(), target.to_string());
            _ = write!(svg, "<g class=\"edge\" data-edge=\"{source} {target}\">");
            match layout.edge(&from, &to, None) {
                Some(edge) => svg += &curved_edge(&centre(&from), edge, &centre(&to), label),
                None => svg += &self_loop(&centre(&from), label),
            }
            svg += "</g>\n";
        }
        for node in &self.nodes {
            let at = centre(&node.id.to_string());
            if let Some(names) = &node.entry {
                svg += &entry(&centre(&entry_name(node)), names, &at);
            }
            svg += &state(node, &at);
        }
        Ok(svg + "</svg>\n")
    }

    /// A loop is drawn above its state and a caption below it, so a state's box has room for both.
    fn lay_out(&self) -> Graph<NodeLabel, EdgeLabel> {
        let mut graph =
            Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        let boxed = |width, height| Some(NodeLabel { width, height, ..NodeLabel::default() });
        // A search from the first node decides which edges point backwards, so the starts go first.
        for node in &self.nodes {
            if let Some((width, height)) = node.entry.as_deref().map(text_size) {
                graph.set_node(entry_name(node), boxed(width, height));
            }
        }
        for node in &self.nodes {
            let looped = self.edges.get(&(node.id, node.id)).map(|label| text_size(label));
            let (loop_width, above) = looped.map_or((0.0, 0.0), |it| (it.0, it.1 + LOOP_HEIGHT));
            let (caption_width, below) = text_size(node.caption.as_deref().unwrap_or(""));
            let width = (2.0 * RADIUS).max(loop_width).max(caption_width);
            graph.set_node(node.id.to_string(), boxed(width, 2.0 * (RADIUS + above.max(below))));
            if node.entry.is_some() {
                // A heavy edge is kept short and straight.
                let edge = EdgeLabel { weight: 10, ..EdgeLabel::default() };
                graph.set_edge(entry_name(node), node.id.to_string(), Some(edge), None);
            }
        }
        for (&(source, target), label) in self.edges.iter().filter(|(ends, _)| ends.0 != ends.1) {
            // The label stands above the line, which goes through the middle of this box.
            let (width, height) = (text_size(label).0, 2.0 * LINE_HEIGHT);
            let edge =
                EdgeLabel { width, height, labelpos: LabelPos::Center, ..Default::default() };
            graph.set_edge(source.to_string(), target.to_string(), Some(edge), None);
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 8.0,
            edgesep: 2.0,
            ranksep: 34.0,
            marginx: MARGIN,
            marginy: MARGIN,
            ..LayoutOptions::default()
        };
        if !self.nodes.is_empty() {
            dagre::layout(&mut graph, Some(options));
        }
        graph
    }
}

fn entry_name(node: &Node) -> String {
    format!("start {}", node.id)
}

fn text_size(text: &str) -> (f64, f64) {
    let widest = text.lines().map(UnicodeWidthStr::width).max().unwrap_or(0);
    (widest as f64 * CHARACTER_WIDTH, text.lines().count() as f64 * LINE_HEIGHT)
}

/// Lines of text whose box begins at the height `top`.
fn text(x: f64, top: f64, lines: &str) -> String {
    let escape = |character: char| match character {
        '&' | '<' | '>' | '"' => format!("&#{};", u32::from(character)),
        // SVG would run blanks together, and XML has no way to write the other two.
        ' ' => "\u{A0}".into(),
        '\u{FFFE}' | '\u{FFFF}' => character.escape_unicode().collect(),
        _ => character.into(),
    };
    let line = |(line, number): (&str, u32)| {
        let (y, line) = (top + f64::from(number) * LINE_HEIGHT - 3.0, line.chars().map(escape));
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>", String::from_iter(line))
    };
    lines.lines().zip(1..).map(line).collect()
}

fn state(node: &Node, &Point { x, y }: &Point) -> String {
    let dashes = if node.is_cut { " stroke-dasharray=\"4 3\"" } else { "" };
    let circle = |radius: f64| {
        format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"white\" stroke=\"currentColor\"{dashes}/>"
        )
    };
    let mut svg = format!("<g class=\"state\" data-state=\"{}\">{}", node.id, circle(RADIUS));
    if let Some(caption) = &node.caption {
        svg += &(circle(RADIUS - 3.0) + &text(x, y + RADIUS, caption));
    }
    svg + &text(x, y - LINE_HEIGHT / 2.0, &node.id.to_string()) + "</g>\n"
}

fn entry(at: &Point, names: &str, state: &Point) -> String {
    let (width, height) = text_size(names);
    let from = Point::new(at.x + width / 2.0 + 4.0, at.y);
    let to = towards(state, &from, RADIUS);
    let path = format!("M{} L{}", pair(&from), pair(&to));
    let names = text(at.x, at.y - height / 2.0, names);
    format!("<g class=\"start\">{names}{}</g>\n", arrow(&path, &from, &to))
}

fn self_loop(&Point { x, y }: &Point, label: &str) -> String {
    let (foot, top) = (y - RADIUS + 2.0, y - RADIUS - LOOP_HEIGHT - 5.0);
    let [start, left, right, end] = [(-8.0, foot), (-20.0, top), (20.0, top), (8.0, foot)]
        .map(|(offset, y)| Point::new(x + offset, y));
    let path = format!("M{} C{} {} {}", pair(&start), pair(&left), pair(&right), pair(&end));
    arrow(&path, &right, &end) + &text(x, y - RADIUS - LOOP_HEIGHT - LINE_HEIGHT, label)
}

/// The way that the layout has chosen, with its corners rounded, from circle to circle.
fn curved_edge(source: &Point, edge: &EdgeLabel, target: &Point, label: &str) -> String {
    let inner = edge.points.get(1..edge.points.len().saturating_sub(1)).unwrap_or_default();
    let mut corners = Vec::new();
    for (index, point) in inner.iter().enumerate() {
        let is_label = edge.x.is_some_and(|x| (x - point.x).abs() < 0.5);
        // The line is level for the length of its label.
        let before = index.checked_sub(1).map_or(source, |before| &inner[before]);
        let half = (edge.width / 2.0 + 4.0).copysign(point.x - before.x);
        match is_label {
            true => corners.extend([-half, half].map(|it| Point::new(point.x + it, point.y))),
            false => corners.push(point.clone()),
        }
    }
    let (first, last) = (corners.first().unwrap_or(target), corners.last().unwrap_or(source));
    let (start, end) = (towards(source, first, RADIUS), towards(target, last, RADIUS));
    let points = [vec![start.clone()], corners.clone(), vec![end.clone()]].concat();
    let mut path = format!("M{}", pair(&start));
    for window in points.windows(3) {
        let [before, corner, after] = [0, 1, 2].map(|index| &window[index]);
        let near =
            |other: &Point| towards(corner, other, (distance(corner, other) / 2.0).min(24.0));
        _ = write!(path, " L{} Q{} {}", pair(&near(before)), pair(corner), pair(&near(after)));
    }
    _ = write!(path, " L{}", pair(&end));
    let (x, y) = (edge.x.unwrap_or(first.x), edge.y.unwrap_or(first.y));
    arrow(&path, last, &end) + &text(x, y - LINE_HEIGHT - 1.0, label)
}

/// A path, and a head at its `tip`, to which it comes from the direction of `from`.
fn arrow(path: &str, from: &Point, tip: &Point) -> String {
    let base = towards(tip, from, 8.0);
    let (across, down) = (0.4 * (tip.y - base.y), 0.4 * (base.x - tip.x));
    let [left, right] =
        [1.0, -1.0].map(|side| pair(&Point::new(base.x + side * across, base.y + side * down)));
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"currentColor\"/><polygon points=\"{} {left} {right}\"/>",
        pair(tip)
    )
}

fn distance(a: &Point, b: &Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

/// The point that is `length` from `from`, in the direction of `to`.
fn towards(from: &Point, to: &Point, length: f64) -> Point {
    let share = length / distance(from, to).max(f64::EPSILON);
    Point::new(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y))
}

fn pair(point: &Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}
