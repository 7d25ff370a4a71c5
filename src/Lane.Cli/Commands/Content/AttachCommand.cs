namespace Lane.Cli.Commands;

internal static class AttachCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var paths = Define.Words("FILES", "The files, or - with --name to read standard input", required: false);
        var name = Define.Value("--name", "NAME", "What to call the one file (default: its own name)");
        return new("attach", "Attach files to a task", [task, paths, name, .. WriteFlags.OnTasks])
        {
            Details = $"Each may have up to {Limits.Size(Limits.FileBytes)}, and takes the place of an attachment with the same name. Get one back with: lane attachments ID NAME",
            Examples = ["lane attach 42 notes.md findings.md", "lane attach 42 - --name build.log < findings.md"],
            Run = cli =>
            {
                var (line, files) = (cli.Line, new Dictionary<string, byte[]>());
                var (id, given) = (line.Get(task), line.Words(paths));

                // A first word that is a file, and names no task, is the first of the files.
                if (id is not null && (id == "-" || given.Length == 0 || cli.HasFile(id)) && !cli.IsOnlyATask(id))
                {
                    (given, id) = ([id, .. given], cli.CurrentOrAsk("ID"));
                }

                if (id is null || given.Length == 0)
                {
                    throw line.Mistake("lane attach needs FILES.");
                }

                foreach (var path in line.Has(name) && given.Length > 1 ? throw line.Mistake("--name names one file, not several.") : given.Distinct())
                {
                    var called = line.Get(name) ?? (path == "-" ? throw line.Mistake("Standard input has no name; give one with --name NAME.") : Path.GetFileName(path));
                    if (!files.TryAdd(called, Read(cli, path, called)))
                    {
                        throw LaneException.Usage($"Two of the files are called '{called}'.", "Attach one of them by itself, with --name NAME.");
                    }
                }

                WriteView.One(cli, cli.Apply(new AttachFiles(id, files)), $"Attached {Words.Count(files.Count, "file")} to");
            },
        };
    }

    public static byte[] Read(CliContext cli, string path, string name)
    {
        try
        {
            return path == "-" ? Documents.LargeInput.ReadAll(cli.Input("the file"), Limits.FileBytes, "file") : [.. cli.ReadFile(path, Limits.FileBytes, "file")];
        }
        catch (LaneException error) when (error.Code == "too_large")
        {
            throw AttachFiles.TooLarge(name);
        }
    }
}
