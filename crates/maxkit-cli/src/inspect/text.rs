use std::io::{self, Write};

use super::nodes::NodeReport;
use super::report::Report;
use crate::terminal::Escaped;

/// Deeper nodes show their depth as a number, so that the text grows no faster than the scene.
const DEEPEST_INDENT: usize = 40;

pub(crate) fn write_text(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "Format: {}", report.format)?;
    if let Some(release) = &report.release {
        writeln!(out, "Release: {release}")?;
    }
    if let Some(metres) = report.metres_per_unit {
        writeln!(out, "Unit: {} m", metres as f32)?;
    }
    writeln!(
        out,
        "Objects: {}\nReferences: {}",
        report.objects, report.references
    )?;
    if let Some([width, height]) = report.thumbnail {
        writeln!(out, "Thumbnail: {width} x {height}")?;
    }
    if let Some(totals) = &report.vertex_totals {
        let [stated, evaluated] = [totals.stated, totals.evaluated]
            .map(|total| total.map_or("unknown".to_owned(), |total| total.to_string()));
        writeln!(
            out,
            "Vertices: {evaluated} here, {stated} by 3ds Max's count"
        )?;
    }
    section(out, "Nodes", tree(&report.nodes))?;
    let animations = report.animations.iter().map(|animation| {
        let name = animation.name.as_deref().unwrap_or("The scene's own keys");
        let rate = report.frame_rate;
        match animation
            .range
            .map(|range| range.map(|seconds| seconds as f32))
        {
            Some([start, end]) => format!("{name}: {start} to {end} s, at {rate} frames a second"),
            None => format!("{name}: no keys"),
        }
    });
    section(out, "Animations", animations.collect())?;
    let classes = report.classes.iter().map(|class| {
        let plugin = class
            .plugin
            .as_ref()
            .map(|file| format!(" ({file})"))
            .unwrap_or_default();
        format!("{:>5}  {}{plugin}", class.objects, class.name)
    });
    section(out, "Classes", classes.collect())?;
    let plugins = report
        .plugins
        .iter()
        .map(|plugin| format!("{}: {}", plugin.file, plugin.description));
    section(out, "Plug-ins", plugins.collect())?;
    section(out, "External files", report.assets.clone())
}

fn section(out: &mut dyn Write, title: &str, lines: Vec<String>) -> io::Result<()> {
    if !lines.is_empty() {
        writeln!(out, "\n{title} ({}):", lines.len())?;
    }
    lines
        .iter()
        .try_for_each(|line| writeln!(out, "  {}", Escaped(line)))
}

fn tree(nodes: &[NodeReport]) -> Vec<String> {
    let mut children = vec![Vec::new(); nodes.len()];
    let mut pending = Vec::new();
    for (index, node) in nodes.iter().enumerate().rev() {
        match node.parent_index {
            Some(parent) => children[parent].push(index),
            None => pending.push((index, 0)),
        }
    }
    let mut lines = Vec::with_capacity(nodes.len());
    while let Some((index, depth)) = pending.pop() {
        let mut line = "  ".repeat(depth.min(DEEPEST_INDENT));
        if depth > DEEPEST_INDENT {
            line += &format!("(depth {depth}) ");
        }
        lines.push(line + &describe(&nodes[index]));
        pending.extend(children[index].iter().map(|&child| (child, depth + 1)));
    }
    lines
}

fn describe(node: &NodeReport) -> String {
    let mut line = node.name.clone();
    if node.hidden {
        line += " (hidden)";
    }
    let stack: Vec<_> = node
        .class
        .iter()
        .chain(&node.modifiers)
        .map(String::as_str)
        .collect();
    if !stack.is_empty() {
        line += &format!(": {}", stack.join(" > "));
    }
    if node.vertices > 0 {
        line += &format!("; vertices {}, faces {}", node.vertices, node.faces);
    }
    if !node.channels.is_empty() {
        line += &format!("; channels {:?}", node.channels);
    }
    if !node.groups.is_empty() {
        line += &format!("; groups {:?}", node.groups);
    }
    if let Some(material) = &node.material {
        line += &format!("; material {material}");
    }
    line
}
