use crate::Folder;

#[test]
fn a_graph_at_a_time_or_over_a_period() {
    let folder = Folder::with_log("0 a b / 20 a b / 20 b c / 40 a b");
    assert_eq!(folder.run("snapshot log --at 20"), "u,v,weight / a,b,1 / b,c,1");
    assert_eq!(folder.run("snapshot log --from 10 --to 40"), "u,v,weight / a,b,2 / b,c,1");
    folder.says("snapshot log --at 20.5", 0, &["does not observe 20.5", "try 20"]);
}

#[test]
fn labels_stay_text_in_graphml() {
    let graphml =
        Folder::with_log("u,v / <b>&,\"say \"\"x\"\"\"").run("snapshot log --format graphml");
    assert!(
        graphml.contains(r#"<edge source="&lt;b&gt;&amp;" target="say &quot;x&quot;">"#),
        "{graphml}"
    );
}
