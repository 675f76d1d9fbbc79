use std::collections::{BTreeMap, BTreeSet};

use maxkit::formats::max::{MaxFile, count_vertices};
use maxkit::formats::{Warning, evaluation_warnings};
use maxkit::prelude::*;
use maxkit::scene::{SceneError, Texture, Unit};
use serde::Serialize;

use super::animations::AnimationReport;
use super::nodes::NodeReport;
use crate::warnings::Problem;

/// Its fields are the keys of the JSON, so they are never renamed or removed.
#[derive(Serialize)]
pub(crate) struct Report {
    pub(super) format: &'static str,
    pub(super) release: Option<String>,
    pub(super) metres_per_unit: Option<f64>,
    pub(super) objects: usize,
    pub(super) references: usize,
    pub(super) nodes: Vec<NodeReport>,
    pub(super) classes: Vec<ClassReport>,
    pub(super) plugins: Vec<PluginReport>,
    pub(super) assets: Vec<String>,
    pub(super) thumbnail: Option<[u32; 2]>,
    /// Only for a `.max` file.
    pub(super) vertex_totals: Option<VertexTotals>,
    /// In seconds.
    time: f64,
    pub(super) frame_rate: f64,
    pub(super) animations: Vec<AnimationReport>,
    warnings: Vec<String>,
    problems: Vec<Problem>,
}

/// The vertices of the scene as 3ds Max counted them, and as they are here.
#[derive(Serialize)]
pub(super) struct VertexTotals {
    pub(super) stated: Option<u64>,
    pub(super) evaluated: Option<u64>,
}

#[derive(Serialize)]
pub(super) struct ClassReport {
    pub(super) name: String,
    pub(super) objects: usize,
    pub(super) plugin: Option<String>,
}

#[derive(Serialize)]
pub(super) struct PluginReport {
    pub(super) file: String,
    pub(super) description: String,
}

impl Report {
    pub(crate) fn new(
        format: Format,
        scene: &Scene,
        max_file: Option<&MaxFile>,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, SceneError> {
        let graph = scene.graph();
        warnings.extend(evaluation_warnings(scene, &Vec::from_iter(scene.nodes())));
        let mut counts = BTreeMap::<_, usize>::new();
        for object in graph.objects() {
            *counts.entry(graph.class_info(object)?.name).or_default() += 1;
        }
        let class = |(name, objects): (&str, _)| ClassReport {
            name: name.to_owned(),
            objects,
            plugin: None,
        };
        let paths: BTreeSet<_> = graph
            .objects_of::<Texture>()
            .filter_map(|(_, texture)| texture.path())
            .collect();
        let mut report = Self {
            format: format.extension(),
            release: None,
            metres_per_unit: scene.unit().map(Unit::metres),
            objects: graph.len(),
            references: graph.link_count(),
            nodes: NodeReport::list(scene, warnings)?,
            classes: counts.into_iter().map(class).collect(),
            plugins: Vec::new(),
            assets: paths.into_iter().map(str::to_owned).collect(),
            thumbnail: None,
            vertex_totals: max_file.map(|file| VertexTotals {
                stated: file.vertex_total(),
                evaluated: count_vertices(scene).ok(),
            }),
            time: scene.time().seconds(),
            frame_rate: scene.frame_rate().per_second(),
            animations: AnimationReport::list(scene),
            warnings: Vec::new(),
            problems: Vec::new(),
        };
        if let Some(file) = max_file {
            report.describe(file, warnings);
        }
        Ok(report)
    }

    pub(crate) fn set_warnings(&mut self, warnings: &[Warning]) {
        self.warnings = warnings.iter().map(Warning::to_string).collect();
        self.problems = warnings.iter().map(Problem::from).collect();
    }

    /// Puts what the file holds in place of what the scene made from it does.
    fn describe(&mut self, file: &MaxFile, warnings: &mut Vec<Warning>) {
        self.release = file.release().map(|release| release.to_string());
        self.objects = file.object_count();
        self.references = file.reference_count();
        let classes = file
            .classes()
            .iter()
            .filter(|class| class.object_count() > 0)
            .map(|class| ClassReport {
                name: class.name().to_owned(),
                objects: class.object_count(),
                plugin: class.plugin().map(|plugin| plugin.file_name().to_owned()),
            });
        self.classes = classes.collect();
        self.classes.sort_by(|a, b| a.name.cmp(&b.name));
        let plugins = file.plugins().iter().map(|plugin| PluginReport {
            file: plugin.file_name().to_owned(),
            description: plugin.description().to_owned(),
        });
        self.plugins = plugins.collect();
        self.assets = file
            .external_files()
            .iter()
            .map(|asset| asset.path().to_owned())
            .collect();
        match file.thumbnail() {
            Ok(thumbnail) => {
                self.thumbnail = thumbnail.map(|image| [image.width(), image.height()])
            }
            Err(error) => warnings.push(Warning::lost(error)),
        }
    }
}
