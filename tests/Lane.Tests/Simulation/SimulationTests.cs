namespace Lane.Tests.Simulation;

/// <summary>
/// The model-based test. LANE_SEED runs one seed, or several separated by commas. A seed fixes every choice that the
/// test makes; lane's ids stay random, so a failure that depends on their order may take a few runs to show again.
/// </summary>
public class SimulationTests(ITestOutputHelper output)
{
    private const int Steps = 70;

    public static TheoryData<int> Seeds(int quick, int longRun) => [.. Environment.GetEnvironmentVariable("LANE_SEED")?.Split(',').Select(int.Parse)
        ?? Enumerable.Range(1, TestWorld.IsLongRun ? longRun : quick)];

    [Theory]
    [MemberData(nameof(Seeds), 4, 15)]
    public void Clones_OnAFaultyNetwork_KeepEveryPromise(int seed) => Run(seed, hasAccidents: false);

    /// <summary>A remote that forgets can give a claim or a number twice. Still nothing is lost, and all converge.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 1, 5)]
    public void Clones_WhoseRemoteIsWipedOrRewound_LoseNothingAndConverge(int seed) => Run(seed, hasAccidents: true);

    private void Run(int seed, bool hasAccidents)
    {
        using var scenario = new Scenario(seed, hasAccidents);
        if (Record.Exception(() => scenario.Run(Steps)) is { } error)
        {
            throw new InvalidOperationException($"LANE_SEED={seed}: {error.Message}\n{scenario.Transcript}", error);
        }

        output.WriteLine(scenario.Summary);
    }
}
