import { useState } from "preact/hooks";
import { signIn, tokenIn, wasRefused } from "../api/session";
import { Button } from "../ui/Button";
import { Logo } from "./Logo";

export function SignIn() {
  const [text, setText] = useState("");
  const submit = (event: Event) => {
    event.preventDefault();
    signIn(tokenIn(text) ?? text.trim());
  };
  return (
    <main class="sign-in">
      <form onSubmit={submit}>
        <Logo size={36} />
        <h1>Sign in to lane</h1>
        <p class="dim">
          Open the link that <code>lane serve</code> printed, or paste it here. If the server was given <code>LANE_TOKEN</code>, paste that.
        </p>
        <input
          class="field"
          type="password"
          aria-label="Link or token"
          placeholder="Link or token"
          autofocus
          required
          pattern="\s*[!-~][ -~]*"
          title="A token has only ASCII letters, digits and signs."
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        {wasRefused.value && (
          <p class="late" role="alert">
            The server did not accept that token. It makes a new one each time it starts.
          </p>
        )}
        <Button kind="primary" type="submit">
          Sign in
        </Button>
      </form>
    </main>
  );
}
