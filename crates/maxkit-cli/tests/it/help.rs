use crate::sandbox::Sandbox;

#[test]
fn help_of_each_command() {
    let runs = [
        "--help",
        "map -h",
        "convert -h",
        "inspect -h",
        "preview -h",
        "completions -h",
    ];
    insta::assert_snapshot!(Sandbox::new().transcript(&runs));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            Sandbox::new()
                .ok(&format!("completions {shell}"))
                .contains("real-world"),
            "{shell}"
        );
    }
}
