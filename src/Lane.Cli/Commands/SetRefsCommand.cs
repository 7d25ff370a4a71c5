namespace Lane.Cli.Commands;

internal static class SetRefsCommand
{
    public static LaneCommand Create()
    {
        var name = Define.Required("REF", "A name of your own, such as plans/login.md");
        var words = Define.Words("WORDS", "The payload; leave it out to read standard input, byte for byte", required: false);
        return new("set-refs", "Share a payload that is not a task", name, words, WriteFlags.Offline, WriteFlags.DryRun)
        {
            Details = "It is stored at a git ref and pushed. Branches, tags, remotes, notes, the stash, replace refs and lane's own are refused. "
                + "Don't give a branch its name later: git would take the one for the other. Remove it with: git update-ref -d refs/REF; git push origin :refs/REF",
            Examples = ["lane set-refs plans/login.md draft ready", "lane set-refs plans/login.md < plan.md"],
            Run = cli =>
            {
                var content = cli.Line.Words(words) is { Length: > 0 } given
                    ? Encoding.UTF8.GetBytes(string.Join(' ', given))
                    : Documents.LargeInput.ReadAll(cli.Input("the payload"), Limits.FileBytes, "payload");
                var result = cli.Board.SetHelperRef(cli.Line.Required(name), content, cli.WriteOptions);
                WriteView.Whole(cli, result, $"Stored {result.Report}.", ("ref", result.Report), ("bytes", content.Length));
            },
        };
    }
}
