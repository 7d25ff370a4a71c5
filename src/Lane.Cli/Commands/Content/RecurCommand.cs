namespace Lane.Cli.Commands;

internal static class RecurCommand
{
    private static readonly string[] Forms = ["list", "show NAME", "set NAME [SCHEDULE]", "skip NAME [DATE]", "unskip NAME [DATE]", "run [NAMES]", "remove NAME"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", $"{string.Join(", ", Forms)} (default: list)");
        var words = Define.Words("WORDS", "What the action takes", required: false);
        var title = Define.Value("--title", "T", "Each task's title; it may have {date}, {time}, {week}, {month} and {year}");
        var template = Define.Value("--template", "NAME", "The template that each starts from; '' for none");
        var from = Define.Value("--from", "DATE", "The first day, which gives the weekday or day of the month (default: today)");
        var at = Define.Value("--at", "HH:MM", "The time of day (default: midnight)");
        var until = Define.Value("--until", "DATE", "The last day; '' for none");
        var zone = Define.Value("--zone", "Z", "The time zone, such as Europe/Berlin (default: this machine's)");
        var due = Define.Value("--due", "WHEN", "Each task's due date, counted from its day: today, +2d or friday");
        var date = Define.Value("--date", "DATE", "With run: make that day's occurrences instead");
        var fields = new FieldOptions();
        Option[] settings = [title, template, from, at, until, zone, due, .. fields.All.Where(option => option.Name is not ("--due" or "--start" or "--defer" or "--spent"))];
        return new("recur", "Set up recurring tasks, and make those that are due", [action, words, .. settings, date, .. WriteFlags.Any])
        {
            Details = "SCHEDULE is daily, weekdays, weekly, monthly, yearly, \"every 2 weeks\", or five cron fields. Only 'run' makes tasks: one for each recurrence's latest occurrence. "
                + "Run it from any clone as often as you like, such as from cron; no occurrence is made twice.",
            Examples =
            [
                "lane recur set review weekly --from friday --template weekly-review", "lane recur set invoices \"0 9 L * *\" --title \"Send invoices for {month}\" --due +3d",
                "lane recur", "lane recur skip review", "lane recur run", "lane recur remove invoices",
            ],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Get(action) ?? "list");
                line.Takes(verb, verb switch { "list" or "show" => [], "set" => [.. settings, .. WriteFlags.Any], "run" => [date, .. WriteFlags.Any], _ => WriteFlags.Any });
                switch (verb, line.Words(words))
                {
                    case ("list", []):
                        RecurrenceView.List(cli.Output, cli.Board.GetRecurrences());
                        break;
                    case ("show", [var name]):
                        RecurrenceView.Show(cli.Output, cli.Board.GetRecurrence(name));
                        break;
                    case ("set", [var name, .. var schedule]):
                        RecurrenceView.Changed(cli, cli.Apply(new SetRecurrence(name)
                        {
                            Schedule = schedule.Length == 0 ? null : string.Join(' ', schedule),
                            From = Day(line.Get(from))?.FirstDay,
                            At = line.Get(at) is { } time ? Documents.RecurrenceDocument.ParseTime(time) : null,
                            Until = line.Get(until) is "" ? null : Day(line.Get(until))?.LastDay,
                            ClearUntil = line.Get(until) is "",
                            Zone = line.Get(zone),
                            Template = line.Get(template),
                            Due = line.Get(due),
                            Changes = fields.Read(cli) with { Title = line.Get(title) },
                        }));
                        break;
                    case ("skip" or "unskip", [var name, .. { Length: <= 1 } day]):
                        RecurrenceView.Changed(cli, cli.Apply(new SkipOccurrence(name) { Day = Day(day.FirstOrDefault())?.FirstDay, Unskip = verb == "unskip" }));
                        break;
                    case ("remove", [var name]):
                        RecurrenceView.Removed(cli, cli.Apply(new RemoveRecurrence(name)));
                        break;
                    case ("run", var names):
                        RecurrenceView.Ran(cli, cli.Apply(new RunRecurrences { Recurrences = Commas.Split(names), Day = Day(line.Get(date))?.FirstDay }));
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static When? Day(string? text) => text is null ? null : When.Parse(text, Times.Now(TimeProvider.System), direction: 1);
}
