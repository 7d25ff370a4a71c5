using Lane.Agents.Setup;

namespace Lane.Cli.Commands;

internal static class SkillCommand
{
    private static readonly string[] Forms = ["install", "check", "update", "show"];

    public static LaneCommand Create()
    {
        var action = Define.Required("ACTION", "install, check, update (only the copies that are there) or show");
        var setup = new SetupOptions();
        var force = Define.Flag("--force", "Replace a copy that has been edited");
        return new("skill", "Teach Claude Code, Codex, Cursor and Gemini to use lane", [action, .. setup.All, force, WriteFlags.DryRun])
        {
            Details = "The skill is one short file: .claude/skills/lane/SKILL.md for Claude Code, and .agents/skills/lane/SKILL.md for the others. A copy that you have edited is never replaced without --force. "
                + "If such a copy is out of date, install and update exit with 3. check exits with 1 if a copy is out of date, or none is there.",
            Examples = ["lane skill install", "lane skill install --agent codex --global", "lane skill check", "lane skill update", "lane skill show"],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Required(action));
                if (!Forms.Contains(verb))
                {
                    throw line.Misfit(verb, Forms);
                }

                line.Takes(verb, verb switch { "show" => [], "check" => setup.All, _ => [.. setup.All, force, WriteFlags.DryRun] });
                if (verb == "show")
                {
                    Show(cli.Output);
                    return;
                }

                var project = setup.Project(cli);
                var copies = setup.Agents(line).GroupBy(agent => agent.SkillPath(project), agent => agent.Name).Select(group =>
                {
                    var skill = new Skill(group.Key);
                    var writes = skill.State switch { SkillState.Missing => verb == "install", SkillState.Outdated => verb != "check", SkillState.Edited => line.Has(force), _ => false };
                    if (writes && !cli.WriteOptions.DryRun)
                    {
                        skill.Write();
                    }

                    return new Copy(group.Key, [.. group], skill, writes);
                }).ToList();
                Write(cli, project, copies);
                Advise(cli, verb, copies, setup.NamesAgents(line), setup.Again(line));
            },
        };
    }

    /// <summary>For <c>init --claude-skill</c>, whose output is the board's, so this only adds a note.</summary>
    public static void InstallWithBoard(CliContext cli)
    {
        var project = SetupOptions.ProjectOf(cli);
        var path = AgentProgram.ClaudeCode.SkillPath(project);
        var (skill, shown) = (new Skill(path), SetupOptions.Show(cli, project, path));
        if (skill.State is SkillState.Missing or SkillState.Outdated && !cli.WriteOptions.DryRun)
        {
            skill.Write();
        }

        cli.Output.Notice(skill.State == SkillState.Edited
            ? $"{shown} has been edited, so it was left alone. To replace it: lane skill install --agent claude-code --force"
            : $"Claude Code's skill {(cli.WriteOptions.DryRun ? "would be" : "is")} in {shown}.");
    }

    private static void Show(Output output)
    {
        if (output.IsJson)
        {
            output.Json(("skill", Skill.Stamped(Skill.Text)));
        }
        else
        {
            output.Block(Skill.Stamped(Skill.Text));
        }
    }

    private static void Write(CliContext cli, string? project, List<Copy> copies)
    {
        if (cli.Output.IsJson)
        {
            var skills = copies.Select(copy => new JsonObject(("path", copy.Path), ("agents", copy.Agents), ("state", copy.State), ("up_to_date", !copy.IsBehind), ("written", copy.IsWritten)));
            cli.Output.Json([("skills", skills), .. WriteView.DryRunKey(cli)]);
            return;
        }

        foreach (var copy in copies)
        {
            var outcome = copy.Skill.State switch
            {
                SkillState.Missing => copy.IsWritten ? "Installed" : "Not installed:",
                _ when copy.IsWritten => "Updated",
                SkillState.Current => "Up to date:",
                SkillState.Outdated => "Out of date:",
                _ => copy.IsBehind ? "Edited, and out of date:" : "Up to date, with your edits:",
            };
            cli.Output.Confirm(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", $"{outcome} {SetupOptions.Show(cli, project, copy.Path)}", new Span($" ({string.Join(", ", copy.Agents)})", Style.Dim));
        }
    }

    private static void Advise(CliContext cli, string verb, List<Copy> copies, bool namesAgents, string options)
    {
        var behind = copies.Where(copy => copy.IsBehind).ToLookup(copy => copy.Skill.State);
        if (behind[SkillState.Missing].Count() is > 0 and var missing && (namesAgents || missing == copies.Count))
        {
            cli.Output.Notice($"Install it with: lane skill install{options}");
            cli.ExitCode = 1;
        }

        if (behind[SkillState.Outdated].Any())
        {
            cli.Output.Notice($"Bring it up to date with: lane skill update{options}");
            cli.ExitCode = 1;
        }

        if (behind[SkillState.Edited].Any())
        {
            cli.Output.Notice($"An edited copy is left alone. Compare it with 'lane skill show', or drop the edits with: lane skill update{options} --force");
            cli.ExitCode = verb == "check" ? 1 : 3;
        }
    }

    private sealed record Copy(string Path, string[] Agents, Skill Skill, bool IsWritten)
    {
        public bool IsBehind => Skill.IsBehind && !IsWritten;

        public string State => (IsWritten ? SkillState.Current : Skill.State).ToString().ToLowerInvariant();
    }
}
