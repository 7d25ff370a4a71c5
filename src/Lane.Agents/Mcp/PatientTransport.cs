using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Lane.Agents.Mcp;

/// <summary>
/// The SDK's transport, told of the end of its input only once every request has been answered. By itself it would drop
/// those answers, and a script that pipes its requests in would never hear of the changes that they made.
/// </summary>
internal sealed class PatientTransport : StreamServerTransport
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly ConcurrentDictionary<string, bool> unanswered = [];

    public PatientTransport(Stream input, Stream output)
        : this(input, output, new Pipe())
    {
    }

    private PatientTransport(Stream input, Stream output, Pipe relay)
        : base(relay.Reader.AsStream(), output) => new Thread(() => Relay(input, relay.Writer.AsStream())) { IsBackground = true }.Start();

    public override async Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default)
    {
        try
        {
            await base.SendMessageAsync(message, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            if (message is JsonRpcMessageWithId answer and not JsonRpcRequest)
            {
                unanswered.TryRemove(answer.Id.ToString(), out _);
            }
        }
    }

    private void Relay(Stream input, Stream toSdk)
    {
        using var lines = new StreamReader(input);
        using (toSdk)
        {
            try
            {
                while (lines.ReadLine() is { } line)
                {
                    Track(line);
                    toSdk.Write(Encoding.UTF8.GetBytes(line + "\n"));
                }
            }
            catch (IOException)
            {
                // Input that breaks has ended.
            }

            SpinWait.SpinUntil(() => unanswered.IsEmpty, LongestWait);
        }
    }

    private void Track(string line)
    {
        try
        {
            switch (JsonSerializer.Deserialize(line, McpJsonUtilities.DefaultOptions.GetTypeInfo(typeof(JsonRpcMessage))))
            {
                case JsonRpcRequest request:
                    unanswered[request.Id.ToString()] = true;
                    break;
                case JsonRpcNotification { Method: NotificationMethods.CancelledNotification, Params: { } cancelled }:
                    unanswered.TryRemove(cancelled["requestId"]?.ToString() ?? "", out _);
                    break;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // The SDK says what is wrong with it, if it can.
        }
    }
}
