use std::collections::{BTreeMap, BTreeSet};

use maxkit::formats::max::MaxFile;
use maxkit::prelude::*;
use maxkit::scene::{SceneError, Texture, Unit};
use serde::Serialize;

use super::nodes::NodeReport;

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
    pub(crate) warnings: Vec<String>,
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
    ) -> Result<Self, SceneError> {
        let graph = scene.graph();
        let mut warnings = Vec::new();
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
            nodes: NodeReport::list(scene, &mut warnings)?,
            classes: counts.into_iter().map(class).collect(),
            plugins: Vec::new(),
            assets: paths.into_iter().map(str::to_owned).collect(),
            thumbnail: None,
            warnings,
        };
        if let Some(file) = max_file {
            report.describe(file);
        }
        Ok(report)
    }

    /// Puts what the file holds in place of what the scene made from it does.
    fn describe(&mut self, file: &MaxFile) {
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
            Err(error) => self.warnings.push(error.to_string()),
        }
    }
}
