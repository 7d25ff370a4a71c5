using System.Text;
using Lane.Agents.Running;

namespace Lane.Tests.Running;

public class TranscriptTests
{
    private const string Init = "{'type':'system','subtype':'init','session_id':'s'}\n";
    private const string Thread = "{'type':'thread.started','thread_id':'s'}\n";
    private const string Gemini = "{'type':'init','session_id':'s'}\n";

    [Theory]
    [InlineData(0, "succeeded", "Done")]
    [InlineData(0, "succeeded", "I added a usage limit to the API")]
    [InlineData(1, "failed", "test rate limiter ... FAILED")]
    [InlineData(1, "usage-limit", "Error: 429 Too Many Requests")]
    [InlineData(75, "usage-limit", "")]
    [InlineData(0, "usage-limit", "Claude AI usage limit reached|1762952400")]
    [InlineData(0, "failed", Init + "{'type':'assistant','message':{'content':[{'type':'text','text':'Half'}]}}")]
    [InlineData(0, "failed", Init + "{'type':'result','subtype':'error_max_turns','is_error':true}")]
    [InlineData(0, "failed", Init + "{'type':'result','subtype':'success','is_error':true,'api_error_status':500,'result':'API Error'}")]
    [InlineData(0, "usage-limit", Init + "{'type':'result','subtype':'success','is_error':true,'api_error_status':429,'result':'API Error'}")]
    [InlineData(1, "usage-limit", Init + "{'type':'rate_limit_event','rate_limit_info':{'status':'rejected','resetsAt':1795802400}}")]
    [InlineData(0, "succeeded", Init + "{'type':'rate_limit_event','rate_limit_info':{'status':'allowed_warning','overageStatus':'rejected'}}\n{'type':'result','subtype':'success','result':'Done'}")]
    [InlineData(1, "cost-limit", Init + "{'type':'result','subtype':'error_max_budget_usd','is_error':true,'total_cost_usd':1.02}")]
    [InlineData(0, "succeeded", Thread + "{'type':'error','message':'Reconnecting: rate limit exceeded'}\n{'type':'turn.completed','usage':{}}")]
    [InlineData(0, "failed", Thread + "{'type':'turn.failed','error':{'message':'stream disconnected'}}")]
    [InlineData(1, "usage-limit", Thread + "{'type':'turn.failed','error':{'message':'You have reached your usage limit.'}}")]
    [InlineData(53, "failed", Gemini + "{'type':'result','status':'error','error':{'type':'FatalTurnLimitedError','message':'Reached max session turns'}}")]
    [InlineData(1, "usage-limit", Gemini + "{'type':'result','status':'error','error':{'type':'TerminalQuotaError','message':'Try tomorrow'}}")]
    [InlineData(0, "succeeded", "{'type':7}\n{'type':'result','usage':[],'modelUsage':{'m':3},'total_cost_usd':1e400,'result':'\\ud83d'}\n{'type':'assistant','message':{'content':[null,7]}}\n{not json}")]
    public void Judge_TellsSuccessFromFailureFromALimit(int exitCode, string outcome, string output) => Assert.Equal(outcome, Read(output, out _).Judge(exitCode).Outcome.Name());

    [Theory]
    [InlineData(Init + "{'type':'assistant','message':{'content':[{'type':'tool_use','name':'Bash','input':{'command':'make'}},{'type':'tool_use','name':'TodoWrite','input':{'todos':[{'content':'Build','status':'completed'}]}}]}}\n"
        + "{'type':'user','message':{}}\n{'type':'assistant','message':{'content':[{'type':'text','text':'It builds.'}]}}\n{'type':'result','result':'It builds.'}", "> Bash make|> TodoWrite|It builds.")]
    [InlineData(Thread + "{'type':'turn.started'}\n{'type':'item.started','item':{'type':'command_execution','command':'make'}}\n{'type':'item.updated','item':{'type':'todo_list','items':[{'text':'Build','completed':true}]}}\n"
        + "{'type':'item.completed','item':{'type':'agent_message','text':'It builds.'}}", "> shell make|It builds.")]
    [InlineData(Init + "{'type':'tool_call','subtype':'started','tool_call':{'updateTodosToolCall':{'args':{'todos':[{'content':'Build','status':'TODO_STATUS_COMPLETED'}]}}}}\n"
        + "{'type':'assistant','message':{'content':[{'type':'text','text':'First.'},{'type':'text','text':'It builds.'}]}}\n{'type':'result','result':'First.It builds.'}", "> updateTodos|First.|It builds.")]
    [InlineData(Gemini + "{'type':'message','role':'user','content':'Prompt'}\n{'type':'tool_use','tool_name':'write_todos','parameters':{'todos':[{'description':'Build','status':'completed'}]}}\n"
        + "{'type':'message','role':'assistant','content':'It ','delta':true}\n{'type':'message','role':'assistant','content':'builds.','delta':true}", "> write_todos|It builds.")]
    public void Events_ArePutIntoWords_WithTheAnswerAndThePlan(string output, string shown)
    {
        var transcript = Read(output, out var lines);

        Assert.Equal((shown, "It builds.", "- [x] Build\n"), (string.Join('|', lines), transcript.Answer, transcript.Plan));
    }

    [Fact]
    public void Usage_OfClaudeCode_CountsItsSubagents()
    {
        var transcript = Read("{'type':'result','usage':{'input_tokens':1},'modelUsage':{'a':{'inputTokens':5,'cacheReadInputTokens':10,'cacheCreationInputTokens':5,'outputTokens':9},'b':{'inputTokens':70,'outputTokens':1}}}", out _);

        Assert.Equal(new Usage(90, 10, 10), transcript.Usage);
    }

    [Theory]
    [InlineData("\e[1;31mred\e[0m\r\n", "red")]
    [InlineData("10%\r20%\rdone\r\nnext", "done|next")]
    [InlineData("\e]0;title\aa\e]8;;http://x\e\\b\e(Bc", "abc")]
    [InlineData("é日\b本\0\a", "é本")]
    [InlineData("\e]never ended\nstill here", "|still here")]
    [InlineData("{\"type\":\"order\"}", "{\"type\":\"order\"}")]
    public void TerminalOutput_BecomesPlainLines_HoweverItIsCut(string sent, string expected)
    {
        var shown = new List<string>();
        var lines = new TerminalLines(new Transcript(shown.Add).Add);

        Array.ForEach(Encoding.UTF8.GetBytes(sent), one => lines.Add([one]));
        lines.Flush();

        Assert.Equal(expected, string.Join('|', shown));
    }

    [Fact]
    public void Log_OfAFlood_KeepsItsStartAndItsEnd()
    {
        using var world = new TestWorld();
        using (var log = new RunLog(world.PathOf("log"), mostBytes: 100))
        {
            Enumerable.Range(0, 200_000).ToList().ForEach(i => log.WriteLine($"line {i}"));
        }

        var lines = File.ReadAllLines(world.PathOf("log"));
        Assert.Equal(("line 0", "line 199999"), (lines[0], lines[^1]));
        Assert.Single(lines, line => line.EndsWith("bytes are left out here.", StringComparison.Ordinal));
        Assert.InRange(new FileInfo(world.PathOf("log")).Length, 1, 600_000);
    }

    private static Transcript Read(string output, out List<string> shown)
    {
        var transcript = new Transcript((shown = []).Add);
        Array.ForEach(output.Replace('\'', '"').Split('\n'), transcript.Add);
        transcript.Flush();
        return transcript;
    }
}
