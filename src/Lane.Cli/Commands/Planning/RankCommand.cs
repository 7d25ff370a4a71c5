namespace Lane.Cli.Commands;

internal static class RankCommand
{
    public static LaneCommand Create()
    {
        var task = Define.Task();
        var top = Define.Flag("--top", "Ahead of every other");
        var bottom = Define.Flag("--bottom", "Behind every other");
        var before = Define.Value("--before", "ID", "Just ahead of this task");
        var after = Define.Value("--after", "ID", "Just behind this task");
        var position = Define.Value("--position", "N", "As the Nth in its column");
        var clear = Define.Flag("--clear", "Back where its priority and age put it");
        Option[] places = [top, bottom, before, after, position, clear];
        return new("rank", "Put a task in its place in the order", [task, .. places, .. WriteFlags.OnTasks])
        {
            Details = "Within a class and a column, pick and the board follow this order. Only this task changes, so clones that rank at once merge cleanly. See the whole order with: lane list --sort rank",
            Examples = ["lane rank 42 --top", "lane rank 42 --after 7"],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(places);
                var place = line.Has(top) ? RankPlace.Top
                    : line.Has(bottom) ? RankPlace.Bottom
                    : line.Has(clear) ? RankPlace.None
                    : line.Get(before) is { } next ? RankPlace.Before(next)
                    : line.Get(after) is { } previous ? RankPlace.After(previous)
                    : RankPlace.At(line.Count(position) ?? throw line.Mistake("Say where: give one of --top, --bottom, --before, --after, --position and --clear."));
                WriteView.One(cli, cli.Apply(new RankTask(line.Required(task), place)), line.Has(clear) ? "Unranked" : "Ranked");
            },
        };
    }
}
