namespace Lane.Bench;

/// <summary>A loaded board of some tracker, and its commands by the name of the job.</summary>
/// <param name="Name">How the tables name it.</param>
/// <param name="Runs">How many times to time each command.</param>
/// <param name="Commands">Given the number of the run, the command. A move must change something each time.</param>
internal sealed record Tracker(string Name, int Runs, Dictionary<string, Func<int, Invocation>> Commands);
