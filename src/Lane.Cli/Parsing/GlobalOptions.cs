namespace Lane.Cli.Parsing;

/// <summary>The options that every command takes.</summary>
internal static class GlobalOptions
{
    public static Option<string> Directory { get; } = Define.Value("-C|--dir", "DIR", "Run as if started in this folder");

    public static Option<string> Board { get; } = Define.Value("--board", "NAME", "Use this one of the repository's boards (also LANE_BOARD)");

    public static Option<bool> Personal { get; } = Define.Flag("--personal", "Use your own board, which belongs to no project");

    public static Option<string> Server { get; } = Define.Value("--server", "URL", "Use the board that 'lane serve' has there (also LANE_SERVER), with LANE_TOKEN");

    public static Option<bool> Json { get; } = Define.Flag("--json", "Print one JSON object");

    public static Option<string[]> Fields { get; } = Define.List("--fields", "a,b", "Print only these keys of each task");

    public static Option<bool> Quiet { get; } = Define.Flag("--quiet|-q", "Print no notes or confirmations");

    public static Option<bool> NoColor { get; } = Define.Flag("--no-color", "Use no colour (also NO_COLOR)");

    public static Option<bool> Help { get; } = Define.Flag("--help|-h", "Show help");

    public static Option<bool> Version { get; } = Define.Flag("--version", "Show the version");

    public static IReadOnlyList<Option> All { get; } = [Directory, Board, Personal, Server, Json, Fields, Quiet, NoColor, Help, Version];
}
