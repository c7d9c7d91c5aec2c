CREATE TABLE public.agent_reviews (
    id text NOT NULL,
    agent_id text NOT NULL,
    person_id text NOT NULL,
    member_id text NOT NULL,
    private_to text,
    rating integer NOT NULL,
    comment text,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.agents (
    id text NOT NULL,
    workspace_id text NOT NULL,
    author_id text NOT NULL,
    shared boolean NOT NULL,
    name text NOT NULL,
    description text NOT NULL,
    wire text NOT NULL,
    place text NOT NULL,
    snippet text NOT NULL,
    extras jsonb NOT NULL,
    note text,
    model text,
    limits jsonb NOT NULL,
    revised_at timestamp(3) with time zone NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.alert_crossings (
    workspace_id text NOT NULL,
    name text NOT NULL,
    count bigint DEFAULT 1 NOT NULL,
    quiet_until timestamp(3) with time zone
);
CREATE TABLE public.aliases (
    id text NOT NULL,
    workspace_id text NOT NULL,
    name text NOT NULL,
    strategy text NOT NULL,
    targets jsonb NOT NULL,
    timeout_seconds integer,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.audit (
    id text NOT NULL,
    workspace_id text NOT NULL,
    actor text NOT NULL,
    member_id text,
    action text NOT NULL,
    target_id text NOT NULL,
    details jsonb NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.blueprint_versions (
    blueprint_id text NOT NULL,
    version integer NOT NULL,
    document jsonb NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.blueprints (
    id text NOT NULL,
    workspace_id text NOT NULL,
    member_id text NOT NULL,
    version integer NOT NULL,
    shared_from integer,
    origin jsonb,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.boltvault_migrations (
    id bigint NOT NULL
);
CREATE TABLE public.cached_answers (
    id text NOT NULL,
    workspace_id text NOT NULL,
    sealed text NOT NULL,
    bytes integer NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.catalogues (
    base text NOT NULL,
    providers text NOT NULL,
    changed_at timestamp(3) with time zone NOT NULL,
    announced boolean NOT NULL
);
CREATE TABLE public.invites (
    id text NOT NULL,
    workspace_id text NOT NULL,
    inviter_id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    limits jsonb NOT NULL,
    hash text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.jobs (
    name text NOT NULL,
    due_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.latencies (
    workspace_id text NOT NULL,
    span text NOT NULL,
    start timestamp(3) with time zone NOT NULL,
    measure text NOT NULL,
    bucket integer NOT NULL,
    count bigint NOT NULL
);
CREATE TABLE public.management_keys (
    id text NOT NULL,
    workspace_id text NOT NULL,
    member_id text NOT NULL,
    name text NOT NULL,
    hash text NOT NULL,
    hint text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.mcp_servers (
    id text NOT NULL,
    workspace_id text NOT NULL,
    name text NOT NULL,
    url text NOT NULL,
    header text NOT NULL,
    sealed_secret text,
    hint text,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.members (
    id text NOT NULL,
    workspace_id text NOT NULL,
    person_id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    limits jsonb NOT NULL,
    status text DEFAULT 'active'::text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.open_requests (
    id text NOT NULL,
    workspace_id text NOT NULL,
    record jsonb NOT NULL
);
CREATE TABLE public.people (
    id text NOT NULL,
    key_hash text,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.prices (
    id text NOT NULL,
    workspace_id text NOT NULL,
    provider text NOT NULL,
    model text NOT NULL,
    price jsonb NOT NULL
);
CREATE TABLE public.provider_keys (
    id text NOT NULL,
    workspace_id text NOT NULL,
    provider text NOT NULL,
    label text NOT NULL,
    sealed_secret text,
    hint text NOT NULL,
    base_url text NOT NULL,
    models jsonb NOT NULL,
    wire text,
    status text DEFAULT 'active'::text NOT NULL,
    disabled boolean DEFAULT false NOT NULL,
    deleted_at timestamp(3) with time zone,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.requests (
    id text NOT NULL,
    workspace_id text NOT NULL,
    token_id text NOT NULL,
    key_id text NOT NULL,
    provider text NOT NULL,
    model text NOT NULL,
    path text NOT NULL,
    stream boolean NOT NULL,
    status integer NOT NULL,
    error text,
    input_tokens bigint NOT NULL,
    cache_read_tokens bigint NOT NULL,
    cache_write_tokens bigint NOT NULL,
    output_tokens bigint NOT NULL,
    reasoning_tokens bigint NOT NULL,
    cost_nanos bigint,
    cache_saved_nanos bigint NOT NULL,
    estimated boolean NOT NULL,
    warnings jsonb NOT NULL,
    ip text,
    client text,
    first_token_ms integer,
    duration_ms integer NOT NULL,
    ended_at timestamp(3) with time zone NOT NULL,
    alias text,
    cache text,
    attempts jsonb,
    attempt_of text,
    refusal_group text,
    count bigint DEFAULT 1 NOT NULL,
    message text
);
CREATE TABLE public.stored_responses (
    id text NOT NULL,
    workspace_id text NOT NULL,
    token_id text NOT NULL,
    key_id text NOT NULL,
    item_ids text[] NOT NULL,
    sealed text,
    trail jsonb,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.tokens (
    id text NOT NULL,
    workspace_id text NOT NULL,
    name text NOT NULL,
    hash text NOT NULL,
    hint text NOT NULL,
    limits jsonb NOT NULL,
    key_ids jsonb,
    expires_at timestamp(3) with time zone,
    status text DEFAULT 'active'::text NOT NULL,
    generation integer NOT NULL,
    member_id text NOT NULL,
    ancestor_ids text[] DEFAULT '{}'::text[] NOT NULL,
    agent_id text,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.usage_hours (
    workspace_id text NOT NULL,
    hour timestamp(3) with time zone NOT NULL,
    token_id text NOT NULL,
    key_id text NOT NULL,
    provider text NOT NULL,
    model text NOT NULL,
    requests bigint NOT NULL,
    errors bigint NOT NULL,
    unpriced bigint NOT NULL,
    input_tokens bigint NOT NULL,
    cache_read_tokens bigint NOT NULL,
    cache_write_tokens bigint NOT NULL,
    output_tokens bigint NOT NULL,
    reasoning_tokens bigint NOT NULL,
    cost_nanos bigint NOT NULL,
    cache_saved_nanos bigint NOT NULL,
    last_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.webhook_deliveries (
    id text NOT NULL,
    workspace_id text NOT NULL,
    webhook_id text NOT NULL,
    alert jsonb NOT NULL,
    attempts jsonb DEFAULT '[]'::jsonb NOT NULL,
    claims integer DEFAULT 0 NOT NULL,
    due_at timestamp(3) with time zone,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.webhooks (
    id text NOT NULL,
    workspace_id text NOT NULL,
    name text NOT NULL,
    sealed text NOT NULL,
    host text NOT NULL,
    hint text NOT NULL,
    format text NOT NULL,
    events jsonb,
    disabled boolean DEFAULT false NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.workspaces (
    id text NOT NULL,
    name text NOT NULL,
    limits jsonb NOT NULL,
    fallback_price jsonb,
    generation integer DEFAULT 0 NOT NULL,
    created_at timestamp(3) with time zone DEFAULT now() NOT NULL
);
INSERT INTO public.agent_reviews VALUES ('rev_01a2a0ed9f6300002c44643f40a2', 'agt_01a2a0ed9dc0000079eabd179e49', 'usr_01a2a0ed9ede0000b204a4999edc', 'mem_01a2a0ed9ede000175e0be94c813', 'ws_owner', 4, 'Written by a test.', '2026-12-23 03:24:17.123+00');
INSERT INTO public.agents VALUES ('agt_01a2a0ed9dc0000079eabd179e49', 'ws_owner', 'mem_ws_owner', false, 'Crawler', 'Reads pages.', 'chat', 'Shell', 'crawl {{token}}', '[]', NULL, NULL, '{}', '2026-12-23 03:24:16.704+00', '2026-12-23 03:24:16.704+00');
INSERT INTO public.aliases VALUES ('als_01a2a0ed9bd700003ddeca0562d4', 'ws_owner', 'cheap', 'cost', '[{"model": "gpt-4o-mini"}]', NULL, '2026-12-23 03:24:16.215+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9a470000b952626b4fca', 'ws_owner', 'owner', 'mem_ws_owner', 'key.create', 'key_01a2a0ed9a1500004f86ebec84d4', '{"label": "openai", "baseUrl": "http://127.0.0.1:18417/v1", "provider": "openai"}', '2026-12-23 03:24:15.815+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9b3f0000d0e4d8ccd8bf', 'ws_owner', 'owner', 'mem_ws_owner', 'price.set', 'prc_01a2a0ed9b2d00009d379d3700a4', '{"model": "gpt-4o-mini", "provider": "openai", "inputPerMillion": 1, "outputPerMillion": 2}', '2026-12-23 03:24:16.063+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9c0e0000cf9a0c5d4948', 'ws_owner', 'owner', 'mem_ws_owner', 'alias.create', 'als_01a2a0ed9bd700003ddeca0562d4', '{"name": "cheap", "targets": [{"model": "gpt-4o-mini"}], "strategy": "cost"}', '2026-12-23 03:24:16.27+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9d1b00004954abb08317', 'ws_owner', 'owner', 'mem_ws_owner', 'mcp_server.create', 'mcp_01a2a0ed9d0200001aa8ef14b6d8', '{"url": "http://127.0.0.1:18417/mcp", "name": "notes", "header": "authorization"}', '2026-12-23 03:24:16.539+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9d9a0000e4326354b0e3', 'ws_owner', 'owner', 'mem_ws_owner', 'webhook.create', 'whk_01a2a0ed9d8d0000146bafcf358a', '{"host": "127.0.0.1:18417", "name": "127.0.0.1:18417", "events": ["target.down"], "format": "json"}', '2026-12-23 03:24:16.666+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9dcb00006ec1c602d22f', 'ws_owner', 'owner', 'mem_ws_owner', 'agent.create', 'agt_01a2a0ed9dc0000079eabd179e49', '{"name": "Crawler", "shared": false}', '2026-12-23 03:24:16.715+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9e6100009e2893fd5c5c', 'ws_owner', 'owner', 'mem_ws_owner', 'blueprint.create', 'blp_01a2a0ed9e5000004efbff76d9e1', '{"name": "Research"}', '2026-12-23 03:24:16.865+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9ea700000f339417e1d1', 'ws_owner', 'owner', 'mem_ws_owner', 'invite.create', 'inv_01a2a0ed9ea20000da42c29ecfd9', '{"name": "a member", "role": "member", "limits": {"budgets": [{"usd": 5, "period": "total"}]}}', '2026-12-23 03:24:16.935+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9ee400001566d2402df2', 'ws_owner', 'a member (mem_01a2a0ed9ede000175e0be94c813)', 'mem_01a2a0ed9ede000175e0be94c813', 'member.join', 'mem_01a2a0ed9ede000175e0be94c813', '{"role": "member"}', '2026-12-23 03:24:16.997+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9f6700004583158701a0', 'ws_owner', 'a member (mem_01a2a0ed9ede000175e0be94c813)', 'mem_01a2a0ed9ede000175e0be94c813', 'review.write', 'agt_01a2a0ed9dc0000079eabd179e49', '{"name": "Crawler", "rating": 4}', '2026-12-23 03:24:17.127+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9f9b0000f003d37b8836', 'ws_owner', 'a member (mem_01a2a0ed9ede000175e0be94c813)', 'mem_01a2a0ed9ede000175e0be94c813', 'token.create', 'tok_01a2a0ed9f980000f9806a6637eb', '{"name": "agent", "limits": {"budgets": [{"usd": 5, "period": "total"}], "mcpServers": [{"name": "notes"}]}}', '2026-12-23 03:24:17.179+00');
INSERT INTO public.audit VALUES ('aud_01a2a0ed9fd70000052987e3e9de', 'ws_owner', 'a member (mem_01a2a0ed9ede000175e0be94c813)', 'mem_01a2a0ed9ede000175e0be94c813', 'token.create', 'tok_01a2a0ed9fcc0000318f9c3eb5b0', '{"name": "agent", "limits": {}, "parentId": "tok_01a2a0ed9f980000f9806a6637eb"}', '2026-12-23 03:24:17.239+00');
INSERT INTO public.audit VALUES ('aud_01a2a0eda03900001a2304b0953d', 'ws_owner', 'owner', 'mem_ws_owner', 'token.create', 'tok_01a2a0eda0370000845ae7cb8746', '{"name": "agent", "limits": {}}', '2026-12-23 03:24:17.337+00');
INSERT INTO public.audit VALUES ('aud_01a2a0eda07300006cb5d95871f9', 'ws_owner', 'owner', 'mem_ws_owner', 'token.create', 'tok_01a2a0eda07200009c5564092be1', '{"name": "agent", "limits": {}}', '2026-12-23 03:24:17.395+00');
INSERT INTO public.audit VALUES ('aud_01a2a0eda1c70000494cc27ad6d9', 'ws_owner', 'owner', 'mem_ws_owner', 'token.kill', 'tok_01a2a0eda0370000845ae7cb8746', '{}', '2026-12-23 03:24:17.735+00');
INSERT INTO public.audit VALUES ('aud_01a2a0eda21d000036c7510eefae', 'ws_owner', 'owner', 'mem_ws_owner', 'token.pause', 'tok_01a2a0eda07200009c5564092be1', '{}', '2026-12-23 03:24:17.821+00');
INSERT INTO public.audit VALUES ('aud_01a2a0eda279000041da075feb3b', 'ws_owner', 'owner', 'mem_ws_owner', 'management_key.create', 'mgk_01a2a0eda26e0000ed81cf5abb24', '{"name": "script"}', '2026-12-23 03:24:17.913+00');
INSERT INTO public.blueprint_versions VALUES ('blp_01a2a0ed9e5000004efbff76d9e1', 1, '{"name": "Research", "roles": [{"name": "reader", "agent": "Crawler", "limits": {}, "models": ["cheap"]}], "limits": {"budgets": [{"usd": 5, "period": "total"}]}, "aliases": [], "description": "", "formatVersion": 1}', '2026-12-23 03:24:16.849+00');
INSERT INTO public.blueprints VALUES ('blp_01a2a0ed9e5000004efbff76d9e1', 'ws_owner', 'mem_ws_owner', 1, NULL, NULL, '2026-12-23 03:24:16.849+00');
INSERT INTO public.boltvault_migrations VALUES (1797995090729);
INSERT INTO public.latencies VALUES ('ws_owner', 'day', '2026-12-23 00:00:00+00', 'duration', 50, 1);
INSERT INTO public.latencies VALUES ('ws_owner', 'hour', '2026-12-23 03:00:00+00', 'duration', 50, 1);
INSERT INTO public.latencies VALUES ('ws_owner', 'day', '2026-12-23 00:00:00+00', 'duration', 35, 1);
INSERT INTO public.latencies VALUES ('ws_owner', 'day', '2026-12-23 00:00:00+00', 'duration', 43, 1);
INSERT INTO public.latencies VALUES ('ws_owner', 'hour', '2026-12-23 03:00:00+00', 'duration', 35, 1);
INSERT INTO public.latencies VALUES ('ws_owner', 'hour', '2026-12-23 03:00:00+00', 'duration', 43, 1);
INSERT INTO public.management_keys VALUES ('mgk_01a2a0eda26e0000ed81cf5abb24', 'ws_owner', 'mem_ws_owner', 'script', '8d637932d5a646090f1eef1f35046cce16c23a189613a4a23d973f19b3dd18df', 'bva_…bztD', '2026-12-23 03:24:17.902+00');
INSERT INTO public.mcp_servers VALUES ('mcp_01a2a0ed9d0200001aa8ef14b6d8', 'ws_owner', 'notes', 'http://127.0.0.1:18417/mcp', 'authorization', 'v1.feaa17d6c87c.F3y9KLbkEFy2Kltj.J29VQV2AU0jwTAymnc5fLFc7R_nQSkP2gsOaBLLvY-fkld-E_2GGw4TYTaZm-VeE8CFiILPTsQ', '…mnop', '2026-12-23 03:24:16.517+00');
INSERT INTO public.members VALUES ('mem_ws_owner', 'ws_owner', 'usr_owner', 'Owner', 'owner', '{}', 'active', '2026-12-23 03:23:53.106+00');
INSERT INTO public.members VALUES ('mem_01a2a0ed9ede000175e0be94c813', 'ws_owner', 'usr_01a2a0ed9ede0000b204a4999edc', 'a member', 'member', '{"budgets": [{"usd": 5, "period": "total"}]}', 'active', '2026-12-23 03:24:16.991+00');
INSERT INTO public.people VALUES ('usr_owner', NULL, '2026-12-23 03:23:53.105+00');
INSERT INTO public.people VALUES ('usr_01a2a0ed9ede0000b204a4999edc', '3fc54c4cd5e3c64ecc6df3a06913ed1829945f4fb137abaa1796f5516732c31a', '2026-12-23 03:24:16.991+00');
INSERT INTO public.prices VALUES ('prc_01a2a0ed9b2d00009d379d3700a4', 'ws_owner', 'openai', 'gpt-4o-mini', '{"inputPerMillion": 1, "outputPerMillion": 2}');
INSERT INTO public.provider_keys VALUES ('key_01a2a0ed9a1500004f86ebec84d4', 'ws_owner', 'openai', 'openai', 'v1.feaa17d6c87c.kV0gGMXZ0AeVa1fe.eYj6URtw-Z7kyMkXn6nmRGTgrE04rI6Nwg1T9kuuaGLtT4mBysguX0m7nPu9cCCl6TzIpdxwvw', '…mnop', 'http://127.0.0.1:18417/v1', '[]', NULL, 'active', false, NULL, '2026-12-23 03:24:15.77+00');
INSERT INTO public.requests VALUES ('req_01a2a0eda08c0000d53a562fde81', 'ws_owner', 'tok_01a2a0ed9f980000f9806a6637eb', 'key_01a2a0ed9a1500004f86ebec84d4', 'openai', 'gpt-4o-mini', '/v1/chat/completions', false, 200, NULL, 1000, 0, 0, 500, 0, 2000000, 0, false, '[]', '127.0.0.1', 'node', NULL, 117, '2026-12-23 03:24:17.54+00', 'cheap', NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.requests VALUES ('req_01a2a0eda12e000080423a8ed429', 'ws_owner', 'tok_01a2a0ed9fcc0000318f9c3eb5b0', 'key_01a2a0ed9a1500004f86ebec84d4', 'openai', 'gpt-4o-mini', '/v1/chat/completions', false, 200, NULL, 1000, 0, 0, 500, 0, 2000000, 0, false, '[]', '127.0.0.1', 'node', NULL, 63, '2026-12-23 03:24:17.645+00', 'cheap', NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.requests VALUES ('req_01a2a0eda1870000ab2bb0aad48d', 'ws_owner', 'tok_01a2a0eda0370000845ae7cb8746', 'key_01a2a0ed9a1500004f86ebec84d4', 'openai', 'gpt-4o-mini', '/v1/chat/completions', false, 200, NULL, 1000, 0, 0, 500, 0, 2000000, 0, false, '[]', '127.0.0.1', 'node', NULL, 28, '2026-12-23 03:24:17.699+00', 'cheap', NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.tokens VALUES ('tok_01a2a0ed9f980000f9806a6637eb', 'ws_owner', 'agent', '4b3fe8c99e6eecae0dc96a1002cb4047ca0f35c7c402c436becc16d22c6fbca3', 'bvt_…QmxF', '{"budgets": [{"usd": 5, "period": "total"}], "mcpServers": [{"name": "notes"}]}', NULL, NULL, 'active', 0, 'mem_01a2a0ed9ede000175e0be94c813', '{}', NULL, '2026-12-23 03:24:17.176+00');
INSERT INTO public.tokens VALUES ('tok_01a2a0ed9fcc0000318f9c3eb5b0', 'ws_owner', 'agent', '1fc1ded67678de8cbf402faae23cdba5d68a6b7384102e13a8a8beff7a66c627', 'bvt_…qin6', '{}', NULL, NULL, 'active', 0, 'mem_01a2a0ed9ede000175e0be94c813', '{tok_01a2a0ed9f980000f9806a6637eb}', NULL, '2026-12-23 03:24:17.228+00');
INSERT INTO public.tokens VALUES ('tok_01a2a0eda0370000845ae7cb8746', 'ws_owner', 'agent', '96eb5918bae88ee74235bc793516b4a5b2920cb08c0264d2d210c38b09acfae8', 'bvt_…8Ddr', '{}', NULL, NULL, 'killed', 0, 'mem_ws_owner', '{}', NULL, '2026-12-23 03:24:17.335+00');
INSERT INTO public.tokens VALUES ('tok_01a2a0eda07200009c5564092be1', 'ws_owner', 'agent', '9be0dc7230028cf49ac1da3000682aa43aa810e2ff5417bd23f3c9ee08961dca', 'bvt_…nWMm', '{}', NULL, NULL, 'paused', 0, 'mem_ws_owner', '{}', NULL, '2026-12-23 03:24:17.394+00');
INSERT INTO public.usage_hours VALUES ('ws_owner', '2026-12-23 03:00:00+00', 'tok_01a2a0ed9f980000f9806a6637eb', 'key_01a2a0ed9a1500004f86ebec84d4', 'openai', 'gpt-4o-mini', 1, 0, 0, 1000, 0, 0, 500, 0, 2000000, 0, '2026-12-23 03:24:17.54+00');
INSERT INTO public.usage_hours VALUES ('ws_owner', '2026-12-23 03:00:00+00', 'tok_01a2a0ed9fcc0000318f9c3eb5b0', 'key_01a2a0ed9a1500004f86ebec84d4', 'openai', 'gpt-4o-mini', 1, 0, 0, 1000, 0, 0, 500, 0, 2000000, 0, '2026-12-23 03:24:17.645+00');
INSERT INTO public.usage_hours VALUES ('ws_owner', '2026-12-23 03:00:00+00', 'tok_01a2a0eda0370000845ae7cb8746', 'key_01a2a0ed9a1500004f86ebec84d4', 'openai', 'gpt-4o-mini', 1, 0, 0, 1000, 0, 0, 500, 0, 2000000, 0, '2026-12-23 03:24:17.699+00');
INSERT INTO public.webhooks VALUES ('whk_01a2a0ed9d8d0000146bafcf358a', 'ws_owner', '127.0.0.1:18417', 'v1.feaa17d6c87c.Bt8ws8A2DvvqFRxK.iMrAOFlzdPw2X6cA61klqRERzu2Yijio4KOXJrrRY2iwzGpwTgKaN24NJ0lReM9IKVzmvYIEOsznjrNBB4bo7REP5Ls4LoDnTFNrWJXCRUa_bp8KzKOUm0pt-5JZIwqoBmBsWP2gyk7i5eMvfCe_OsEbz-GB', '127.0.0.1:18417', '…', 'json', '["target.down"]', false, '2026-12-23 03:24:16.655+00');
INSERT INTO public.workspaces VALUES ('ws_owner', 'My workspace', '{"rpm": 200}', NULL, 0, '2026-12-23 03:23:53.101+00');
ALTER TABLE ONLY public.agent_reviews
    ADD CONSTRAINT agent_reviews_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.agents
    ADD CONSTRAINT agents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.alert_crossings
    ADD CONSTRAINT alert_crossings_workspace_id_name_pk PRIMARY KEY (workspace_id, name);
ALTER TABLE ONLY public.aliases
    ADD CONSTRAINT aliases_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.blueprint_versions
    ADD CONSTRAINT blueprint_versions_blueprint_id_version_pk PRIMARY KEY (blueprint_id, version);
ALTER TABLE ONLY public.blueprints
    ADD CONSTRAINT blueprints_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.boltvault_migrations
    ADD CONSTRAINT boltvault_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cached_answers
    ADD CONSTRAINT cached_answers_workspace_id_id_pk PRIMARY KEY (workspace_id, id);
ALTER TABLE ONLY public.catalogues
    ADD CONSTRAINT catalogues_pkey PRIMARY KEY (base);
ALTER TABLE ONLY public.invites
    ADD CONSTRAINT invites_hash_unique UNIQUE (hash);
ALTER TABLE ONLY public.invites
    ADD CONSTRAINT invites_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.latencies
    ADD CONSTRAINT latencies_workspace_id_span_start_measure_bucket_pk PRIMARY KEY (workspace_id, span, start, measure, bucket);
ALTER TABLE ONLY public.management_keys
    ADD CONSTRAINT management_keys_hash_unique UNIQUE (hash);
ALTER TABLE ONLY public.management_keys
    ADD CONSTRAINT management_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.mcp_servers
    ADD CONSTRAINT mcp_servers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.open_requests
    ADD CONSTRAINT open_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT people_key_hash_unique UNIQUE (key_hash);
ALTER TABLE ONLY public.people
    ADD CONSTRAINT people_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_id_unique UNIQUE (id);
ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_workspace_id_provider_model_pk PRIMARY KEY (workspace_id, provider, model);
ALTER TABLE ONLY public.provider_keys
    ADD CONSTRAINT provider_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.requests
    ADD CONSTRAINT requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.stored_responses
    ADD CONSTRAINT stored_responses_token_id_id_pk PRIMARY KEY (token_id, id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_hash_unique UNIQUE (hash);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.usage_hours
    ADD CONSTRAINT usage_hours_workspace_id_hour_token_id_key_id_model_pk PRIMARY KEY (workspace_id, hour, token_id, key_id, model);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.workspaces
    ADD CONSTRAINT workspaces_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX agent_reviews_once ON public.agent_reviews USING btree (agent_id, person_id);
CREATE INDEX agents_by_workspace ON public.agents USING btree (workspace_id, id);
CREATE UNIQUE INDEX aliases_by_name ON public.aliases USING btree (workspace_id, name);
CREATE INDEX audit_by_workspace ON public.audit USING btree (workspace_id, id);
CREATE INDEX blueprints_by_workspace ON public.blueprints USING btree (workspace_id, id);
CREATE UNIQUE INDEX mcp_servers_by_name ON public.mcp_servers USING btree (workspace_id, name);
CREATE UNIQUE INDEX members_by_person ON public.members USING btree (person_id, workspace_id) WHERE (status <> 'killed'::text);
CREATE INDEX members_by_workspace ON public.members USING btree (workspace_id, id);
CREATE INDEX provider_keys_by_workspace ON public.provider_keys USING btree (workspace_id, id);
CREATE INDEX refusals_by_end ON public.requests USING btree (workspace_id, ended_at) WHERE (refusal_group IS NOT NULL);
CREATE UNIQUE INDEX refusals_by_group ON public.requests USING btree (refusal_group) WHERE (refusal_group IS NOT NULL);
CREATE INDEX requests_by_end ON public.requests USING btree (ended_at);
CREATE INDEX requests_by_token ON public.requests USING btree (token_id, id);
CREATE INDEX requests_by_workspace ON public.requests USING btree (workspace_id, id);
CREATE INDEX stored_responses_by_expiry ON public.stored_responses USING btree (expires_at);
CREATE INDEX stored_responses_by_item ON public.stored_responses USING gin (item_ids);
CREATE INDEX tokens_by_ancestor ON public.tokens USING gin (ancestor_ids);
CREATE INDEX tokens_by_member ON public.tokens USING btree (member_id, id);
CREATE INDEX tokens_by_workspace ON public.tokens USING btree (workspace_id, id);
CREATE INDEX usage_hours_by_token ON public.usage_hours USING btree (token_id, hour);
CREATE INDEX webhook_deliveries_by_workspace ON public.webhook_deliveries USING btree (workspace_id, id);
CREATE INDEX webhook_deliveries_due ON public.webhook_deliveries USING btree (webhook_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX webhooks_by_workspace ON public.webhooks USING btree (workspace_id, id);
ALTER TABLE ONLY public.agent_reviews
    ADD CONSTRAINT agent_reviews_member_id_members_id_fk FOREIGN KEY (member_id) REFERENCES public.members(id);
ALTER TABLE ONLY public.agent_reviews
    ADD CONSTRAINT agent_reviews_person_id_people_id_fk FOREIGN KEY (person_id) REFERENCES public.people(id);
ALTER TABLE ONLY public.agents
    ADD CONSTRAINT agents_author_id_members_id_fk FOREIGN KEY (author_id) REFERENCES public.members(id);
ALTER TABLE ONLY public.agents
    ADD CONSTRAINT agents_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.alert_crossings
    ADD CONSTRAINT alert_crossings_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.aliases
    ADD CONSTRAINT aliases_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.blueprint_versions
    ADD CONSTRAINT blueprint_versions_blueprint_id_blueprints_id_fk FOREIGN KEY (blueprint_id) REFERENCES public.blueprints(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.blueprints
    ADD CONSTRAINT blueprints_member_id_members_id_fk FOREIGN KEY (member_id) REFERENCES public.members(id);
ALTER TABLE ONLY public.blueprints
    ADD CONSTRAINT blueprints_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.cached_answers
    ADD CONSTRAINT cached_answers_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.invites
    ADD CONSTRAINT invites_inviter_id_members_id_fk FOREIGN KEY (inviter_id) REFERENCES public.members(id);
ALTER TABLE ONLY public.invites
    ADD CONSTRAINT invites_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.management_keys
    ADD CONSTRAINT management_keys_member_id_members_id_fk FOREIGN KEY (member_id) REFERENCES public.members(id);
ALTER TABLE ONLY public.management_keys
    ADD CONSTRAINT management_keys_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.mcp_servers
    ADD CONSTRAINT mcp_servers_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_person_id_people_id_fk FOREIGN KEY (person_id) REFERENCES public.people(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.prices
    ADD CONSTRAINT prices_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.provider_keys
    ADD CONSTRAINT provider_keys_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.stored_responses
    ADD CONSTRAINT stored_responses_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_member_id_members_id_fk FOREIGN KEY (member_id) REFERENCES public.members(id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_workspace_id_workspaces_id_fk FOREIGN KEY (workspace_id) REFERENCES public.workspaces(id);
