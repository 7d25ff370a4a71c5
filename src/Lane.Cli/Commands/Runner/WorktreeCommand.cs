using Lane.Agents.Running;
using Lane.Queries;

namespace Lane.Cli.Commands;

internal static class WorktreeCommand
{
    private static readonly string[] Forms = ["list", "open ID", "clean [IDS]"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", $"{string.Join(", ", Forms)} (default: list)");
        var words = Define.Words("WORDS", "The tasks", required: false);
        var path = Define.Flag("--path", "With open: only print the folder, as it does when there is no terminal");
        var force = Define.Flag("--force", "With clean: give up uncommitted work too. Unmerged commits stay on their branch");
        var all = Define.Flag("--all", "With clean --force: every worktree, in place of IDS");
        return new("worktree", "List, open and remove the worktrees that runs made", action, words, path, force, all, WriteFlags.DryRun)
        {
            Details = "'open' starts your editor in a task's worktree. 'clean' removes worktrees and their branches, but keeps any that has uncommitted or unmerged work, or a run in it.",
            Examples = ["lane worktree", "lane worktree open 42 --path", "lane worktree clean", "lane worktree clean 42 --force"],
            Run = cli =>
            {
                var (line, verb, trees) = (cli.Line, cli.Line.Get(action) ?? "list", new Worktrees(cli.Board));
                line.Takes(verb, verb switch { "open" => [path], "clean" => [force, all, WriteFlags.DryRun], _ => [] });
                cli.Board.GetConfig();
                switch (verb, line.List(words))
                {
                    case ("list", []):
                        List(cli, trees);
                        break;
                    case ("open", [var task]):
                        Open(cli, Require(cli, trees, task), line.Has(path));
                        break;
                    case ("clean", []) when line.Words(words).Length > 0 || (line.Has(force) && !line.Has(all)):
                        throw LaneException.Usage("No task was named.", "Name the tasks whose worktrees are to go, or with --force add --all.");
                    case ("clean", var tasks) when tasks.Count == 0 || !line.Has(all):
                        Clean(cli, trees, tasks.Count == 0 ? trees.List() : [.. tasks.Select(task => Require(cli, trees, task)).DistinctBy(tree => tree.Folder)], line.Has(force), isNamed: tasks.Count > 0);
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static string NameOf(CliContext cli, TaskWorktree tree) => cli.Board.Read(board => board.NameOf(tree.Task));

    private static TaskWorktree Require(CliContext cli, Worktrees trees, string task)
    {
        var (id, name) = cli.Board.Read(board => TaskNames.ResolveAny(board, task) is var found ? (found, board.NameOf(found)) : default);
        return trees.Find(id) ?? throw LaneException.NotFound("no_worktree", $"{name} has no worktree in this clone.", "See those that have with: lane worktree list");
    }

    private static JsonObject Json(CliContext cli, TaskWorktree tree, params (string, object?)[] more) =>
        new([("task", tree.Task), ("name", NameOf(cli, tree)), ("path", tree.Folder), ("branch", tree.Branch), ("base", tree.Base), .. more]);

    private static void List(CliContext cli, Worktrees trees)
    {
        var found = trees.List().ConvertAll(tree => (Tree: tree, State: trees.StateOf(tree), IsThere: Directory.Exists(tree.Folder)));
        if (cli.Output.IsJson)
        {
            cli.Output.Json(
                ("worktrees", found.Select(one => Json(cli, one.Tree, ("uncommitted", one.State.Uncommitted), ("unmerged", one.State.Unmerged), ("run", one.State.Run?.Id), ("missing", !one.IsThere)))),
                ("total", found.Count));
        }
        else if (found.Count == 0)
        {
            cli.Output.Notice("No worktrees. They are made by: lane run --worktree");
        }
        else
        {
            static Span Describe(WorktreeState state, bool isThere) => new[]
            {
                state.Run is null ? null : "running", isThere ? null : "missing", state.Uncommitted == 0 ? null : $"{state.Uncommitted} uncommitted", state.Unmerged == 0 ? null : $"{state.Unmerged} unmerged",
            }.OfType<string>().ToList() is { Count: > 0 } facts ? new(string.Join(", ", facts), Style.Yellow) : new("merged", Style.Green);
            Table.WriteAny(cli.Output, ["TASK", "STATE", "BRANCH", "PATH"], [.. found.Select(one => new Span[] { NameOf(cli, one.Tree), Describe(one.State, one.IsThere), one.Tree.Branch, one.Tree.Folder })]);
        }
    }

    private static void Open(CliContext cli, TaskWorktree tree, bool onlyPrints)
    {
        if (!Directory.Exists(tree.Folder))
        {
            throw LaneException.NotFound("no_worktree", $"The folder {tree.Folder} is gone.", $"Its commits are on the branch {tree.Branch}. The next run of the task makes it anew.");
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json(("worktree", Json(cli, tree)));
        }
        else if (onlyPrints || !cli.Output.IsTerminal || !StandardStream.Input.IsTerminal)
        {
            cli.Output.Line(tree.Folder);
        }
        else
        {
            Editor.Open(cli.Board, tree.Folder);
        }
    }

    private static void Clean(CliContext cli, Worktrees trees, List<TaskWorktree> chosen, bool force, bool isNamed)
    {
        var (output, isDry) = (cli.Output, cli.WriteOptions.DryRun);
        var results = chosen.ConvertAll(tree => trees.StateOf(tree) is var state ? (Tree: tree, State: state, Kept: isDry ? state.Obstacle(force) : trees.Remove(tree, force)) : default);
        cli.ExitCode = isNamed && results.Exists(result => result.Kept is not null) ? 3 : 0;
        if (output.IsJson)
        {
            output.Json([
                ("removed", results.Where(result => result.Kept is null).Select(result => Json(cli, result.Tree, ("branch_kept", result.State.Unmerged > 0)))),
                ("kept", results.Where(result => result.Kept is not null).Select(result => Json(cli, result.Tree, ("reason", result.Kept)))),
                .. WriteView.DryRunKey(cli),
            ]);
            return;
        }

        foreach (var (tree, state, kept) in results)
        {
            var name = NameOf(cli, tree);
            if (kept is null)
            {
                output.Confirm($"{(isDry ? "Dry run: would remove" : "Removed")} the worktree of {name}{(state.Unmerged > 0 ? $". Its unmerged commits stay on the branch {tree.Branch}" : " and its branch")}.");
            }
            else
            {
                output.Notice($"Kept the worktree of {name}: {kept}. {(state.Run is not null ? $"Stop that with: lane runs stop {name}" : force ? "" : $"To remove it anyway: lane worktree clean {name} --force")}");
            }
        }

        if (results.Count == 0)
        {
            output.Notice("There are no worktrees to remove.");
        }
    }
}
