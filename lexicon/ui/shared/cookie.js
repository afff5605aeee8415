// Keep a personal token for the next visit, or forget it. Streamlit itself cannot set a cookie.

export default function ({ data }) {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  for (const [name, token] of Object.entries(data)) {
    const age = token ? 400 * 24 * 60 * 60 : 0; // the longest that browsers allow
    document.cookie = `${name}=${token}; Max-Age=${age}; Path=/; SameSite=Lax${secure}`;
  }
}
