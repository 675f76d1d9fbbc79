use std::collections::{BTreeMap, BTreeSet, HashSet};

use maxkit_formats::max::{MaxFile, count_vertices};
use maxkit_formats::{Error, Format, Limits, Warning, evaluation_warnings};
use maxkit_scene::{Scene, SceneError, Texture, Unit};
use serde::Serialize;

use crate::animations::AnimationReport;
use crate::nodes::{NodeReport, check_placed_faces};
use crate::organisation::{LayerReport, SetReport};
use crate::problem::Problem;

/// What a scene holds. `Display` gives it as text, and [`to_json`](crate::to_json) as JSON.
// The fields are the keys of the JSON, so they are never renamed or removed.
#[derive(Debug, Serialize)]
pub struct Report {
    pub(crate) format: &'static str,
    pub(crate) release: Option<String>,
    pub(crate) metres_per_unit: Option<f64>,
    pub(crate) objects: usize,
    pub(crate) references: usize,
    pub(crate) nodes: Vec<NodeReport>,
    pub(crate) layers: Vec<LayerReport>,
    pub(crate) selection_sets: Vec<SetReport>,
    pub(crate) classes: Vec<ClassReport>,
    pub(crate) plugins: Vec<PluginReport>,
    pub(crate) assets: Vec<String>,
    pub(crate) thumbnail: Option<[u32; 2]>,
    /// Only for a `.max` file.
    pub(crate) vertex_totals: Option<VertexTotals>,
    /// In seconds.
    time: f64,
    pub(crate) frame_rate: f64,
    pub(crate) animations: Vec<AnimationReport>,
    warnings: Vec<String>,
    problems: Vec<Problem>,
}

/// The vertices of the scene as 3ds Max counted them, and as they are here.
#[derive(Debug, Serialize)]
pub(crate) struct VertexTotals {
    pub(crate) stated: Option<u64>,
    pub(crate) evaluated: Option<u64>,
}

#[derive(Debug, Serialize)]
pub(crate) struct ClassReport {
    pub(crate) name: String,
    pub(crate) objects: usize,
    pub(crate) plugin: Option<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct PluginReport {
    pub(crate) file: String,
    pub(crate) description: String,
}

impl Report {
    /// Describes a scene at its time. `max_file` is the `.max` file that it was read from, whose own
    /// tables then give the classes, plug-ins and assets. What cannot be evaluated or read is added
    /// to `warnings`.
    ///
    /// # Errors
    /// If the scene's graph is not that of a sound scene.
    pub fn new(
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
            layers: LayerReport::list(scene)?,
            selection_sets: SetReport::list(scene)?,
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

    /// As [`new`](Self::new), for a scene that was just read. It lists the warnings of the import,
    /// and then its own.
    ///
    /// # Errors
    /// As for `new`, and as for [`check_placed_faces`](crate::check_placed_faces).
    pub fn of_import(
        format: Format,
        scene: &Scene,
        max_file: Option<&MaxFile>,
        warnings: &[Warning],
        limits: &Limits,
    ) -> Result<Self, Error> {
        check_placed_faces(scene, limits)?;
        let mut own = Vec::new();
        let mut report = Self::new(format, scene, max_file, &mut own)?;
        let known: HashSet<_> = warnings.iter().collect();
        own.retain(|warning| !known.contains(warning));
        report.set_warnings(&[warnings, &own].concat());
        Ok(report)
    }

    /// Sets the warnings that the JSON lists, such as those of the import and of [`new`](Self::new).
    pub fn set_warnings(&mut self, warnings: &[Warning]) {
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
