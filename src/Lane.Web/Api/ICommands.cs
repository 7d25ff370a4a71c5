namespace Lane.Web;

/// <summary>A command that is to answer with JSON.</summary>
/// <param name="Command">Its name.</param>
/// <param name="Options">Each as one word, such as <c>--limit=5</c>.</param>
/// <param name="Arguments">Never taken for options.</param>
/// <param name="IsLocal">Whether the client is on the server's own machine.</param>
internal sealed record ApiCall(string Command, IReadOnlyList<string> Options, IReadOnlyList<string> Arguments, bool IsLocal)
{
    /// <summary>Its standard input.</summary>
    public byte[]? Input { get; init; }
}

/// <summary>The program's commands, which hold the shapes of all answers. Each method may block, and throws <see cref="LaneException"/>.</summary>
internal interface ICommands
{
    Reply Run(ApiCall call);

    CommandAnswer Run(CommandCall call, bool isLocal);

    Reply DescribeBoard(bool isLocal);

    /// <summary>Answers a call of <c>show</c> with all that a task's page needs.</summary>
    Reply DescribeTask(ApiCall show);

    string RenderMarkdown(string text, string? task);

    /// <summary>A line with nothing in it that a terminal would act on.</summary>
    string MakeSafe(string line);
}
