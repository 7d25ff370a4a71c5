using System.Text;
using Lane.Agents.Setup;

namespace Lane.Tests.Agents;

public sealed class SetupTests : IDisposable
{
    private const string Entry = "\"lane\": {\n      \"command\": \"lane\",\n      \"args\": [\"mcp\"]\n    }";

    private readonly TestWorld world = new();

    public static TheoryData<string> Encodings => ["utf-8", "utf-16", "utf-16BE"];

    private string FilePath => world.PathOf("file");

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData("", "{\n  \"mcpServers\": {\n    @\n  }\n}\n")]
    [InlineData("{\"a\":1}", "{\"a\":1,\n  \"mcpServers\": {\n    @\n  }\n}")]
    [InlineData("{\n  \"mcpServers\": {}\n}", "{\n  \"mcpServers\": {\n    @\n  }\n}")]
    [InlineData("{\n  \"é\": \"}\" // why }\n}\n// end", "{\n  \"é\": \"}\", // why }\n  \"mcpServers\": {\n    @\n  }\n}\n// end")]
    [InlineData("{\n  \"mcpServers\": {\n    \"b\": {\"lane\": 1}, /* c */\n  },\n}", "{\n  \"mcpServers\": {\n    \"b\": {\"lane\": 1}, /* c */\n    @\n  },\n}")]
    [InlineData("{\n  \"mcpServers\": {\n    // \"lane\": {}\n  }\n}", "{\n  \"mcpServers\": {\n    // \"lane\": {}\n    @\n  }\n}")]
    [InlineData("{\n  \"p\": {\"mcpServers\": {\"lane\": {}}}\n}", "{\n  \"p\": {\"mcpServers\": {\"lane\": {}}},\n  \"mcpServers\": {\n    @\n  }\n}")]
    [InlineData("{\n  \"mcpServers\": {},\n  \"mcpServers\": {}\n}", "{\n  \"mcpServers\": {},\n  \"mcpServers\": {\n    @\n  }\n}")]
    public void Json_GetsOnlyTheEntryInserted(string before, string after)
    {
        Assert.Equal(after.Replace("@", Entry), WithLane(AgentProgram.ClaudeCode, before));
        Assert.Null(WithLane(AgentProgram.ClaudeCode, after.Replace("@", Entry)));
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Json_KeepsItsEncodingLineEndsAndIndentation(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllText(FilePath, "{\r\n\t\"é\": 1\r\n}\r\n", encoding);
        var file = new TextFile(FilePath);

        file.Write(ServerList.WithLane(AgentProgram.ClaudeCode, file, []));

        var expected = $"{{\n  \"é\": 1,\n  \"mcpServers\": {{\n    {Entry}\n  }}\n}}\n".Replace("  ", "\t").Replace("\n", "\r\n");
        Assert.Equal([.. encoding.GetPreamble(), .. encoding.GetBytes(expected)], File.ReadAllBytes(FilePath));
    }

    [Theory]
    [InlineData("")]
    [InlineData("# Mine\nmodel = \"x\" # why")]
    [InlineData("[mcp_servers.other]\r\ncommand = \"x\"\r\n\r\n# [mcp_servers.lane]\r\n[tui]\r\n")]
    [InlineData("[mcp_servers]\nother = { command = \"x\" }\n")]
    public void Toml_GetsATableAtItsEnd(string before)
    {
        var after = WithLane(AgentProgram.Codex, before);

        Assert.StartsWith(before, after);
        Assert.StartsWith("[mcp_servers.lane]\ncommand = \"lane\"\nargs = [\"mcp\"]\n", after[before.Length..].ReplaceLineEndings("\n").TrimStart());
        Assert.Null(WithLane(AgentProgram.Codex, after));
    }

    [Theory]
    [InlineData("mcp_servers.lane.command = \"mine\"")]
    [InlineData("[mcp_servers.\"lane\"]\ncommand = \"mine\"")]
    [InlineData("mcp_servers = { lane = { command = \"mine\" } }")]
    public void Toml_WithTheUsersOwnEntry_IsLeftAlone(string text) => Assert.Null(WithLane(AgentProgram.Codex, text));

    [Theory]
    [InlineData("codex", "a = 1\nb = \n", "line 2: it is not valid TOML")]
    [InlineData("codex", "mcp_servers = { other = { command = \"x\" } }\n", "a table can't be added to")]
    [InlineData("codex", "mcp_servers = 1\n", "a table can't be added to")]
    [InlineData("gemini", "{\n<<<<<<< HEAD\n}", "line 2: it is not valid JSON")]
    [InlineData("gemini", "{} {}", "not valid JSON")]
    [InlineData("gemini", "[]", "not a JSON object")]
    [InlineData("gemini", "{\"mcpServers\": []}", "\"mcpServers\" is not an object")]
    public void FileThatCannotTakeIt_IsRefusedWithTheReason(string agent, string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<LaneException>(() => WithLane(AgentProgram.Require(agent), text)).Message);

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Skill_SavedInAnotherForm_IsNotTakenForEdited(string name)
    {
        SkillState StateOf(string text)
        {
            File.WriteAllText(FilePath, text.ReplaceLineEndings("\r\n").TrimEnd(), Encoding.GetEncoding(name));
            return new Skill(FilePath).State;
        }

        Assert.Equal(SkillState.Current, StateOf(Skill.Stamped(Skill.Text)));
        Assert.Equal(SkillState.Outdated, StateOf(Skill.Stamped("Older\nwords.")));
        Assert.Equal(SkillState.Edited, StateOf(Skill.Stamped("Older\nwords.").Replace("Older", "Our")));
    }

    private string WithLane(AgentProgram agent, string text)
    {
        File.WriteAllText(FilePath, text);
        return ServerList.WithLane(agent, new TextFile(FilePath), []);
    }
}
