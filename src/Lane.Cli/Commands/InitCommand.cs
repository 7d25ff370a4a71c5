namespace Lane.Cli.Commands;

internal static class InitCommand
{
    public static LaneCommand Create()
    {
        var name = Define.Value("--name", "N", "The board's name (default: the repository's folder)");
        var statuses = Define.List("--statuses", "a,b,c", "The columns, each as NAME or NAME:CATEGORY");
        var preset = Define.Value("--preset", "P", "software, simple, supervised, marketing, design, product, or your own (see: lane preset)");
        var remoteRef = Define.Value("--ref", "REF", "Where the board lives on the remote, such as refs/heads/lane-board for a host that accepts only branches");
        var files = Define.Flag("--files", "Keep the board as files in .lane, to commit and branch with the code; this needs no git");
        var numbers = Define.Flag("--numbers", "With --files: give tasks numbers, though two branches may give the same");
        var claudeSkill = Define.Flag("--claude-skill", "Also install lane's skill for Claude Code in this project");
        return new("init", "Start a board in this repository", [name, statuses, preset, files, numbers, remoteRef, claudeSkill, .. WriteFlags.Any])
        {
            Details = "The board stays in this clone until 'lane sync' shares it. If the remote already has one, that one is joined. "
                + "The categories are triage, open, active, review, done, cancelled and archived.",
            Examples = ["lane init --name \"My Project\"", "lane init --preset supervised", "lane init --files", "lane init --statuses ideas,todo,doing,qa:review,shipped"],
            Run = cli =>
            {
                var line = cli.Line;
                var init = new InitOptions { Name = line.Get(name), Statuses = line.List(statuses), Preset = line.Get(preset) is { } wanted ? PresetCommand.Find(cli, wanted) : null, Ref = line.Get(remoteRef), Numbers = line.Has(numbers) };
                line.AtMostOne(files, GlobalOptions.Personal);
                using var inFiles = line.Has(files) ? Board.OpenFiles(cli.Repository, cli.BoardOptions) : null;
                var result = (inFiles ?? cli.Board).Init(init, cli.WriteOptions);
                var config = (BoardConfig)result.Report!;
                var sentence = result.Changed ? $"Started the board '{config.Name}'{(inFiles?.Home is Files.Checkout checkout ? $" in {checkout.Folder.Name}" : "")}. Add a task with: lane create TITLE"
                    : result.Sync == SyncState.Local ? $"This repository already has the board '{config.Name}'. See it with: lane board"
                    : $"Joined the board '{config.Name}', which the remote already has. See it with: lane board";
                WriteView.Whole(cli, result, sentence, ("name", config.Name), ("statuses", config.Workflow.Statuses.Select(status => status.Name)), ("created", result.Changed));
                if (result.Changed && Interop.Import.Importer.Suggestion(cli.Repository) is { } suggestion)
                {
                    cli.Output.Notice(suggestion);
                }

                if (!result.Changed && (line.Has(name) || line.Has(statuses) || line.Has(preset)))
                {
                    cli.Output.Notice("Its settings were left as they are. Change them with 'lane config set KEY VALUE' or 'lane preset apply PRESET'.");
                }

                if (line.Has(claudeSkill))
                {
                    SkillCommand.InstallWithBoard(cli);
                }
            },
        };
    }
}
