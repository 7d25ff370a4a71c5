using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Lane.Agents.Mcp;

/// <summary>What a command printed under <c>--json</c>, and its notes.</summary>
internal sealed record CommandResult(string Json, bool IsError, IReadOnlyList<string> Notices);

/// <summary>What the server asks of the program that hosts it.</summary>
internal interface ICommandHost
{
    /// <summary>Readies the board for a call by a client. Returns what the caller should hear of that.</summary>
    IReadOnlyList<string> Prepare(string? client, bool isRead, CancellationToken cancel);

    CommandResult Run(BoardTool tool, IReadOnlyList<string> words, CancellationToken cancel);

    CommandResult Fail(LaneException error);
}

/// <summary>Serves the board's tools over MCP. It keeps nothing of the board between calls, and takes them one at a time.</summary>
internal sealed class BoardServer(ICommandHost host)
{
    private const int MostNoticeBytes = 1_500;

    private readonly Lock turn = new();

    /// <summary>Returns when the input ends.</summary>
    public void Serve(Stream input, Stream output, string version)
    {
        var options = new McpServerOptions
        {
            ServerInfo = new Implementation { Name = "lane", Version = version },
            ServerInstructions = BoardTools.Instructions,
            Handlers = new McpServerHandlers
            {
                ListToolsHandler = (_, _) => ValueTask.FromResult(new ListToolsResult { Tools = [.. BoardTools.All.Select(tool => tool.Describe())] }),

                // A call blocks on git, so it has a thread of its own, and the pool stays free for pings and cancellations.
                CallToolHandler = (request, cancel) => new(Task.Factory.StartNew(
                    () => Call(request.Params, request.Server.ClientInfo?.Name, cancel), cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default)),
            },
        };
        McpServer.Create(new PatientTransport(input, output), options).RunAsync().GetAwaiter().GetResult();
    }

    private CallToolResult Call(CallToolRequestParams request, string? client, CancellationToken cancel)
    {
        var names = BoardTools.All.Select(known => known.Name).ToList();
        var tool = BoardTools.All.FirstOrDefault(known => known.Name == request.Name)
            ?? throw new McpProtocolException($"There is no tool '{request.Name}'. {Names.Suggest(names, request.Name)}Choose from: {string.Join(", ", names)}.", McpErrorCode.InvalidParams);
        var notices = new List<string>();
        CommandResult result;
        lock (turn)
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                var words = tool.Read(request.Arguments ?? new Dictionary<string, JsonElement>());
                notices.AddRange(host.Prepare(client, tool.IsRead, cancel));
                result = Run(tool, words, cancel);
            }
            catch (LaneException error)
            {
                result = host.Fail(error);
                result = result with { Json = ResultPages.Cut(result.Json, null) };
            }
        }

        var notes = string.Join('\n', notices.Union(result.Notices));
        string[] texts = notes.Length == 0 ? [result.Json] : [result.Json, TextBudget.Shorten(notes, MostNoticeBytes)];
        return new CallToolResult { IsError = result.IsError, Content = [.. texts.Select(text => new TextContentBlock { Text = text })] };
    }

    private CommandResult Run(BoardTool tool, Dictionary<string, List<string>> words, CancellationToken cancel)
    {
        CommandResult Page(int limit)
        {
            words["limit"] = ["--limit", limit.ToString()];
            return host.Run(tool, tool.CommandLine(words), cancel);
        }

        CommandResult result;
        string? cursor = null;
        if (Array.Exists(tool.Parameters, parameter => parameter.Name == "limit"))
        {
            result = Page(words.TryGetValue("limit", out var asked) ? Math.Min(int.Parse(asked[1]), BoardTools.LargestPage) : BoardTools.UsualPage);
            result = ResultPages.Fits(result.Json) ? result : Page(ResultPages.CountThatFits(result.Json));
        }
        else
        {
            // The command prints a task whole, so its pages are cut here.
            cursor = words.Remove("cursor", out var given) && given[1].Length > 0 ? given[1] : null;

            // To the command, a comment of one dash would mean its standard input, which is the protocol's.
            if (words.GetValueOrDefault("body") is ["-"])
            {
                words["body"] = ["-\n"];
            }

            result = host.Run(tool, tool.CommandLine(words), cancel);
        }

        return result with { Json = ResultPages.Cut(result.Json, cursor) };
    }
}
