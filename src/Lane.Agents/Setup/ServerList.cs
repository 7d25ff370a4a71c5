using Lane.Documents;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Serialization;

namespace Lane.Agents.Setup;

/// <summary>Adds lane to an agent's list of MCP servers. It only ever inserts text, so all that the file had stays.</summary>
internal static class ServerList
{
    /// <summary>Cursor may start a server in any folder, and puts the project's in place of this.</summary>
    public const string CursorsProject = "${workspaceFolder}";

    private const string Name = "lane";
    private const string TomlKey = "mcp_servers";

    /// <summary>The file's new text, or null if it has a server called lane already.</summary>
    /// <param name="agent">Whose file it is.</param>
    /// <param name="file">The file, which need not exist.</param>
    /// <param name="options">What follows <c>lane mcp</c>. They are plain words, which need no escaping.</param>
    public static string? WithLane(AgentProgram agent, TextFile file, IReadOnlyList<string> options)
    {
        string[] words = ["mcp", .. options, .. agent == AgentProgram.Cursor ? ["-C", CursorsProject] : Array.Empty<string>()];
        var arguments = $"[{string.Join(", ", words.Select(word => $"\"{word}\""))}]";
        try
        {
            return agent == AgentProgram.Codex
                ? WithTable(file, arguments)
                : JsonInsertion.Insert(file.Text, file.NewLine, ["mcpServers", Name], ["\"command\": \"lane\"", $"\"args\": {arguments}"]);
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid(
                "bad_agent_config", $"'{file.Path}' was left as it is: {error.Message}.", $"Mend it and run the command again, or add a server by hand with the command \"lane\" and the arguments {arguments}.");
        }
    }

    private static string? WithTable(TextFile file, string arguments)
    {
        if (HasLane(file.Text))
        {
            return null;
        }

        // Codex gives a server only the variables that it is told to, and a push over ssh needs the agent's socket.
        string[] lines = [$"[{TomlKey}.{Name}]", "command = \"lane\"", $"args = {arguments}", "env_vars = [\"LANE_AGENT\", \"LANE_BOARD\", \"SSH_AUTH_SOCK\"]", ""];
        var text = file.Text + file.Gap + string.Join(file.NewLine, lines);
        try
        {
            return HasLane(text) ? text : throw new DocumentException("the new table was not read back");
        }
        catch (DocumentException)
        {
            throw new DocumentException($"its {TomlKey} is written in a form that a table can't be added to");
        }
    }

    private static bool HasLane(string text)
    {
        try
        {
            // The strict parser knows which tables are closed to additions.
            Tomlyn.Parsing.SyntaxParser.ParseStrict(text, sourceName: "", validate: true);
            return TomlSerializer.Deserialize<TomlTable>(text, ServerTables.Default)!.TryGetValue(TomlKey, out var servers) && servers is TomlTable table && table.ContainsKey(Name);
        }
        catch (TomlException error)
        {
            throw new DocumentException("it is not valid TOML", error.Line);
        }
    }
}

[TomlSerializable(typeof(TomlTable))]
internal sealed partial class ServerTables : TomlSerializerContext;
