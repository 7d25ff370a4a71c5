using Lane.Git;

namespace Lane.Tests.Simulation;

/// <summary>Stands between the clones and their real remote: cuts them off, loses answers and delays pushes.</summary>
internal sealed class Network(Random random)
{
    private readonly List<Action> delayed = [];

    public HashSet<string> Offline { get; } = [];

    public bool IsFaulty { get; set; } = true;

    /// <summary>The faults of the current step, for the transcript.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>What fetches have brought in the current step.</summary>
    public List<string> Fetched { get; } = [];

    public IRemote Wrap(string clone, IRemote remote) => new Link(this, clone, remote);

    /// <summary>Lets each delayed push arrive, with the given chance. Its lease decides whether it still lands.</summary>
    public void Deliver(double chance)
    {
        foreach (var push in delayed.Where(_ => Chance(chance)).ToList())
        {
            delayed.Remove(push);
            push();
        }
    }

    private bool Chance(double chance) => random.NextDouble() < chance;

    private sealed class Link(Network network, string clone, IRemote remote) : IRemote
    {
        public string Name => remote.Name;

        public string? Fetch(string remoteRef, string localRef)
        {
            network.Deliver(0.2);
            var commit = network.Offline.Contains(clone) ? throw GitRemote.Unreachable(Name, "offline") : remote.Fetch(remoteRef, localRef);
            network.Fetched.AddRange(commit is null ? [] : [commit]);
            return commit;
        }

        public (PushOutcome Outcome, string Reason) Push(string commit, string remoteRef, string? expected)
        {
            network.Deliver(0.2);
            if (network.Offline.Contains(clone))
            {
                return (PushOutcome.Unreachable, "offline");
            }

            if (!network.IsFaulty || !network.Chance(0.2))
            {
                return remote.Push(commit, remoteRef, expected);
            }

            if (network.Chance(0.5))
            {
                network.Faults.Add($"answer lost: {remote.Push(commit, remoteRef, expected).Outcome}");
            }
            else
            {
                network.Faults.Add("push delayed");
                network.delayed.Add(() => network.Faults.Add($"{clone}'s late push: {remote.Push(commit, remoteRef, expected).Outcome}"));
            }

            if (network.Chance(0.5))
            {
                network.Faults.Add("connection dropped");
                network.Offline.Add(clone);
            }

            return (PushOutcome.Unknown, "no answer");
        }
    }
}
