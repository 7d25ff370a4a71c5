namespace Lane.Cli.Commands;

internal static class HandoffCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var note = Define.Value("--note", "TEXT", "Add a paragraph to the description");
        var timestamp = Define.Flag("--timestamp|-t", "Start the note with the time");
        var block = Define.Value("--block", "WHY", "Mark it as blocked");
        var awaiting = Define.Value("--awaiting", "WHAT", "It then waits for a person's work, input or approval");
        var release = Define.Flag("--release", "End the claim");
        return new("handoff", "Move a task to review, with a note", [task, note, timestamp, block, awaiting, release, .. WriteFlags.OnTasks])
        {
            Details = "With --claim NAME, NAME holds it afterwards, unless it is released.",
            Examples = ["lane handoff 42 --note \"Ready for review\" --timestamp", "lane handoff 42 --block \"needs the API key\" --release"],
            Run = cli =>
            {
                var line = cli.Line;
                var handoff = new HandOffTask(cli.TaskOrCurrent(task))
                {
                    Note = line.Get(note),
                    Timestamp = line.Has(timestamp),
                    Block = line.Get(block),
                    Awaiting = line.Get(awaiting),
                    Claim = cli.NamesClaimant,
                    Release = line.Has(release),
                };
                WriteView.One(cli, cli.Apply(handoff), "Handed off");
            },
        };
    }
}
