using Lane.Documents;
using Lane.Operations;

namespace Lane.Cli.Commands;

internal static class EditCommand
{
    public static LaneCommand Create()
    {
        var tasks = new TaskChoice(takesCurrent: true);
        var fields = new FieldOptions();
        var commits = new CommitOptions();
        var title = Define.Value("--title", "T", "The title");
        var addLabels = Define.List("--add-label|--add-tag", "L", "Add labels");
        var removeLabels = Define.List("--remove-label|--remove-tag", "L", "Remove labels");
        var addDependsOn = Define.List("--add-depends-on", "IDS", "Add dependencies");
        var removeDependsOn = Define.List("--remove-depends-on", "IDS", "Remove dependencies");
        var append = Define.Value("--append|-a|--append-body", "TEXT", "Add a paragraph to the description");
        var removeItems = Define.List("--remove-item", "ITEM", "Remove a checklist item, by position or text; repeat for more");
        var block = Define.Value("--block", "WHY", "Mark it as blocked");
        var unblock = Define.Flag("--unblock", "Remove that mark");
        var release = Define.Flag("--release", "End its claim");
        var ifRev = Define.Value("--if-rev", "REV", "Only if its rev is still REV, on the remote too");
        Option[] edits = [title, .. fields.All, addLabels, removeLabels, addDependsOn, removeDependsOn, append, removeItems, block, unblock, release, commits.FoundIn, commits.Good, commits.Bad, commits.Forget];
        return new("edit", "Change a task, by options or in your editor", [.. tasks.All, .. edits, ifRev, .. WriteFlags.OnTasks])
        {
            Details = "With no option it opens the task in your editor. With --claim NAME, NAME also claims it.",
            Examples = ["lane edit 42 --priority high --add-label ui", "lane edit --where \"label:ui no:assignee\" --assignee me", "lane edit 42 -a \"Also fails on Safari.\""],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(block, unblock);
                if (!edits.Any(line.Has) && !cli.NamesClaimant)
                {
                    InEditor(cli, line.Has(ifRev) || line.Has(tasks.Where) ? [] : tasks.Tasks(cli));
                    return;
                }

                var changes = fields.Read(cli) with
                {
                    Title = line.Get(title),
                    AddLabels = line.List(addLabels),
                    RemoveLabels = line.List(removeLabels),
                    AddDependsOn = line.List(addDependsOn),
                    RemoveDependsOn = line.List(removeDependsOn),
                    Append = line.Get(append),
                    RemoveItems = line.Uses(removeItems),
                    Block = line.Get(block),
                    Unblock = line.Has(unblock),
                    Commits = commits.Read(cli),
                };
                var edit = new EditTasks(tasks.Tasks(cli), changes) { Where = tasks.Query(line), Claim = cli.NamesClaimant, Release = line.Has(release), IfRev = line.Get(ifRev) };
                WriteView.Many(cli, cli.Apply(edit), "Edited");
            },
        };
    }

    private static void InEditor(CliContext cli, List<string> tasks)
    {
        if (tasks is not [var name] || !cli.Output.IsTerminal || !StandardStream.Input.IsTerminal)
        {
            throw cli.Line.Mistake("Nothing to change: give an option. The editor opens only for one task, at a terminal.");
        }

        var task = cli.Board.Get(name).Task;
        var opened = cli.Board.Read(board => board.ReadFile(BoardPaths.Task(task.Id)) ?? []);

        // A refusal is better heard before the typing than after it.
        cli.Board.Apply(new RewriteTask(task.Id, opened, opened), cli.WriteOptions with { DryRun = true });
        var folder = Directory.CreateTempSubdirectory("lane-edit-");
        var path = Path.Combine(folder.FullName, $"{task.Name}.md");
        File.WriteAllBytes(path, opened);
        try
        {
            Editor.Open(cli.Board, path);
            WriteView.Many(cli, cli.Apply(new RewriteTask(task.Id, opened, File.ReadAllBytes(path))), "Edited");
        }
        catch (LaneException error) when (File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(opened))
        {
            throw new LaneException(error.Kind, error.Code, error.Message, $"{error.Hint.TrimEnd('.')}. What you typed is kept in {path}", error);
        }
        catch (LaneException)
        {
            folder.Delete(recursive: true);
            throw;
        }

        folder.Delete(recursive: true);
    }
}
