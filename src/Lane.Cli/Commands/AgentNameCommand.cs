namespace Lane.Cli.Commands;

internal static class AgentNameCommand
{
    private const string Adjectives = "amber bold brave brisk calm clear crisp deft eager fair fleet fond glad grand hardy jolly "
        + "keen kind lively lucky merry mild neat nimble plucky proud quick quiet ready sharp spry steady";

    private const string Animals = "badger bison crane dingo eagle egret finch fox gecko hare heron ibex koala lark lemur lynx "
        + "marten mole moose newt orca otter owl panda puffin quail raven robin seal stoat tapir wren";

    public static LaneCommand Create() => new("agentname", "Make up a name for an agent to claim with")
    {
        Details = "Agents with one name share their claims, so each needs its own. Every call gives a new one.",
        Examples = ["export LANE_AGENT=$(lane agentname)"],
        Run = cli =>
        {
            // Two words alone would repeat within a fleet of thirty.
            var name = $"{Any(Adjectives)}-{Any(Animals)}-{Ids.New()[^3..]}";
            if (cli.Output.IsJson)
            {
                cli.Output.Json(("name", name));
            }
            else
            {
                cli.Output.Line(name);
            }
        },
    };

    private static string Any(string words) => Random.Shared.GetItems(words.Split(' '), 1)[0];
}
