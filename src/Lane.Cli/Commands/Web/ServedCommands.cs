using Lane.Web;

namespace Lane.Cli.Commands;

/// <summary>Runs a server's requests as commands in this process, with what they print captured.</summary>
internal sealed class ServedCommands(ServedBoard served) : ICommands
{
    public Reply Run(ApiCall call) => Run(call, instead: null);

    public CommandAnswer Run(CommandCall call, bool isLocal)
    {
        string[] words = [.. call.Arguments];
        ServedWords.RequireCommand(CommandLine.CommandPosition(words) is >= 0 and var at ? words[at] : null);
        using var printed = new MemoryStream();
        var caller = new Caller(served, isLocal, call);
        var code = Program.Execute(words, new Output { IsJson = CommandLine.AsksForJson(words), Capture = printed, Caller = caller });
        return new CommandAnswer(code, printed.ToArray(), caller.Errors.ToString()) { Needs = caller.Needs };
    }

    public Reply DescribeBoard(bool isLocal) => Run(new ApiCall("workflow", [], [], isLocal), BoardPage.Write);

    public Reply DescribeTask(ApiCall show) => Run(show, cli => TaskPageView.Write(cli, show.Arguments[0]));

    public string RenderMarkdown(string text, string? task)
    {
        using var board = served.Open();
        return Interop.MarkdownHtml.Render(text, TaskPageView.Links(served, board.GetConfig(), task is null ? null : board.Get(task)));
    }

    public string MakeSafe(string line) => SafeText.Line(line);

    private Reply Run(ApiCall call, Action<CliContext>? instead)
    {
        ServedWords.RequireCommand(call.Command);
        var (printed, notices) = (new MemoryStream(), new List<string>());

        // With no input, a text that is only a dash stands for itself.
        var caller = new Caller(served, call.IsLocal) { Instead = instead, Files = { ["-"] = call.Input ?? "-"u8.ToArray() } };
        Program.Execute([call.Command, "--json", .. call.Options, "--", .. call.Arguments], new Output { IsJson = true, Capture = printed, OnNotice = notices.Add, Caller = caller });
        if (caller.Failure is { } failure)
        {
            throw failure;
        }

        if (caller.Commit is not null || notices.Count > 0)
        {
            using var more = new MemoryStream();
            new Output { Capture = more }.Json([.. caller.Commit is null ? [] : new[] { ("commit", (object?)caller.Commit) }, .. notices.Count == 0 ? [] : new[] { ("notices", (object?)notices) }]);

            // Two objects become one: the first loses its end, and the second its start.
            printed.SetLength(printed.Length - "}\n".Length);
            printed.WriteByte((byte)',');
            printed.Write(more.GetBuffer(), 1, (int)more.Length - 1);
        }

        return new Reply(printed.GetBuffer().AsMemory(0, (int)printed.Length));
    }
}
