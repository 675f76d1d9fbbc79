use std::fmt::{self, Write};

use crate::escape::Escaped;
use crate::nodes::NodeReport;
use crate::report::Report;

/// Deeper nodes show their depth as a number, so that the text grows no faster than the scene.
const DEEPEST_INDENT: usize = 40;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_text(self, f)
    }
}

fn write_text(report: &Report, out: &mut dyn Write) -> fmt::Result {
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
    let layers = report.layers.iter().map(|layer| {
        let parent = layer.parent.as_ref().map(|name| format!(", in {name}"));
        let hidden = if layer.hidden { " (hidden)" } else { "" };
        let frozen = if layer.frozen { " (frozen)" } else { "" };
        format!(
            "{}{hidden}{frozen}{}",
            layer.name,
            parent.unwrap_or_default()
        )
    });
    section(out, "Layers", layers.collect())?;
    let sets = report.selection_sets.iter();
    let sets = sets.map(|set| format!("{}: nodes {}", set.name, set.nodes.len()));
    section(out, "Selection sets", sets.collect())?;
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

fn section(out: &mut dyn Write, title: &str, lines: Vec<String>) -> fmt::Result {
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
    if node.group_head {
        line += " (group)";
    }
    let switches = node.modifiers.iter().zip(&node.modifiers_enabled);
    let modifiers = switches.map(|(name, &is_on)| name.clone() + if is_on { "" } else { " (off)" });
    let stack = Vec::from_iter(node.class.iter().cloned().chain(modifiers));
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
