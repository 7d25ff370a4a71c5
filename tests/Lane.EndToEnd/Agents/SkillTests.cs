using System.Text;
using System.Text.RegularExpressions;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Agents;

public partial class SkillTests : BoardTest
{
    private const string ForClaude = ".claude/skills/lane/SKILL.md";
    private const string ForOthers = ".agents/skills/lane/SKILL.md";

    [Fact]
    public void Skill_IsShort_AndEachOfItsCommandsWorksInTurn()
    {
        var ana = WithBoard(World.Clone("ana"));
        Seed(ana, Enumerable.Range(1, 41).Select(i => $"Task {i}"));
        ana.Create("Login timeout", "--priority", "critical", "--checklist", "Reproduce");
        ana.Lane("claim", "41", "--claim", "other");
        ana.Lane("sync");
        var skill = ana.Lane("skill", "show").Stdout;

        Shell(ana, string.Concat(Script().Matches(skill).Select(block => block.Groups[1].Value))).Ok();

        Assert.Matches(@"^---\nname: lane\ndescription: [^\n:]{50,1024}\n---\n", skill);
        Assert.InRange(Encoding.UTF8.GetByteCount(skill), 0, 4000);
        Assert.DoesNotContain("`lane ", Script().Replace(skill, ""));
        var task = ana.Show("42");
        Assert.Equal(("done", 1, true), (task.Text("status"), task.Items("comments").Length, task.Items("checklist")[0].Flag("done")));
        Assert.Equal(["Retry uploads", "Cache the results", "Schema", "API"], ana.Tasks("number>42").Select(added => added.Text("title")));
        Assert.Empty(ana.Tasks("is:claimed"));
    }

    [Fact]
    public void Install_FromASubfolder_ServesAllFourAgentsFromTheTop()
    {
        Directory.CreateDirectory(In("src"));
        Assert.Contains("lane skill install", Repo.Try("skill", "check").Exits(1).Stderr);
        Repo.Try("skill", "update").Exits(1);
        Repo.Lane("skill", "install", "--dry-run");
        Assert.Equal("", Repo.Git("status", "--porcelain"));

        var skills = Repo.Json("-C", "src", "skill", "install").Items("skills");

        Assert.Equal(["claude-code", "codex,cursor,gemini"], skills.Select(skill => string.Join(',', skill.Texts("agents"))));
        Assert.All([ForClaude, ForOthers], path => Assert.Equal(Repo.Lane("skill", "show").Stdout, File.ReadAllText(In(path))));
        Assert.All(Repo.Json("skill", "check").Items("skills"), skill => Assert.Equal("current", skill.Text("state")));
    }

    [Fact]
    public void Install_Globally_NeedsNoRepository_AndFollowsClaudesFolder()
    {
        var nowhere = new TestRepo(World, World.Root);
        nowhere.Lane("skill", "install", "--global", "--agent", "Codex");
        nowhere.Lane("skill", "check", "--global");
        nowhere.Try("skill", "check", "--global", "--agent", "claude-code").Exits(1);
        World.Environment["CLAUDE_CONFIG_DIR"] = World.PathOf("elsewhere");

        nowhere.Lane("skill", "install", "--global", "--agent", "claude-code");

        Assert.Equal(
            ["elsewhere/skills/lane/SKILL.md", "home/" + ForOthers],
            Directory.GetFiles(World.Root, "SKILL.md", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(World.Root, path)).Order());
        Assert.Contains("Did you mean 'cursor'?", nowhere.Try("skill", "install", "--agent", "curser").Exits(1).Stderr);
    }

    [Fact]
    public void EditedCopy_IsReplacedOnlyByForce()
    {
        Repo.Lane("skill", "install");
        File.AppendAllText(In(ForClaude), "Our own rule.\n");
        Assert.Contains("with your edits", Repo.Lane("skill", "install").Stdout);
        File.WriteAllText(In(ForOthers), "All ours.\n");

        Repo.Try("skill", "check").Exits(1);
        Repo.Try("skill", "install").Exits(3);
        Assert.Contains("lane skill update --force", Repo.Try("skill", "update").Exits(3).Stderr);
        Assert.Equal("All ours.\n", File.ReadAllText(In(ForOthers)));

        Repo.Lane("skill", "update", "--force", "--agent", "gemini");
        Assert.Equal(Repo.Lane("skill", "show").Stdout, File.ReadAllText(In(ForOthers)));
        Assert.EndsWith("Our own rule.\n", File.ReadAllText(In(ForClaude)));
    }

    [Fact]
    public void Update_ReplacesWhatAnotherVersionWrote_AndAddsNoCopy()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(In(ForClaude)));
        File.WriteAllText(In(ForClaude), "Older words.\n\n<!-- lane skill e5122f51683a -->\n");
        Assert.Equal("outdated", Repo.Try("skill", "check", "--json").Exits(1).Json.Items("skills")[0].Text("state"));

        Repo.Lane("skill", "update");

        Assert.Equal(Repo.Lane("skill", "show").Stdout, File.ReadAllText(In(ForClaude)));
        Assert.False(File.Exists(In(ForOthers)));
    }

    [Fact]
    public void McpInstall_KeepsWhatIsThere_AndWritesNothingIfOneFileIsBroken()
    {
        var (home, secret) = (World.PathOf("home"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        var (claude, gemini) = (Path.Combine(home, ".claude.json"), Path.Combine(Directory.CreateDirectory(Path.Combine(home, ".gemini")).FullName, "settings.json"));
        File.WriteAllText(claude, "{\n  \"theme\": \"dark\"\n}\n");
        File.WriteAllText(gemini, "{\n  \"theme\" \"dark\"\n}\n");
        Shell(Repo, "chmod 600 ~/.claude.json").Ok();
        World.Environment["CODEX_HOME"] = World.PathOf("codex");
        Assert.Contains("line 2", Fails(Repo, 1, "bad_agent_config", "mcp", "install", "--global").Text("message"));
        File.WriteAllText(gemini, "// Mine\n{}\n");
        Repo.Lane("mcp", "install", "--global", "--dry-run");
        Assert.DoesNotContain("lane", File.ReadAllText(claude));

        var first = Repo.Json("mcp", "install", "--global").Items("servers");
        var second = Repo.Json("mcp", "install", "--global").Items("servers");

        Assert.Equal([claude, World.PathOf("codex/config.toml"), Path.Combine(home, ".cursor/mcp.json"), gemini], first.Where(server => server.Flag("written")).Select(server => server.Text("path")));
        Assert.DoesNotContain(second, server => server.Flag("written"));
        Assert.StartsWith("{\n  \"theme\": \"dark\",\n  \"mcpServers\": {\n    \"lane\": {\n", File.ReadAllText(claude));
        Assert.StartsWith("// Mine\n{\n", File.ReadAllText(gemini));
        Assert.Equal(secret, new FileInfo(claude).UnixFileMode);
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Script();

    private string In(string path) => Path.Combine(Repo.Path, path);
}
